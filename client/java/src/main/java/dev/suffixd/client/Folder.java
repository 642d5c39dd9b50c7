package dev.suffixd.client;

/**
 * How a folder was added to an index, so that a later sync can read it the same way. The server
 * stores the record and does not interpret it. It belongs to the index, not to a version.
 *
 * @param path the folder's absolute real path, which is the record's key
 * @param prefix what the names of its documents start with, or empty
 * @param format the format of its files, or empty
 * @param options how its files are read: one JSON object, or empty
 * @param metadata what its documents get: one JSON object, or empty
 */
public record Folder(String path, String prefix, String format, String options, String metadata) {
  static Folder of(dev.suffixd.v1.Folder message) {
    return new Folder(
        message.getPath(),
        message.getPrefix(),
        message.getFormat(),
        message.getOptions(),
        message.getMetadata());
  }

  dev.suffixd.v1.Folder message() {
    return dev.suffixd.v1.Folder.newBuilder()
        .setPath(Wire.wellFormed(path))
        .setPrefix(Wire.wellFormed(prefix))
        .setFormat(Wire.wellFormed(format))
        .setOptions(Wire.wellFormed(options))
        .setMetadata(Wire.wellFormed(metadata))
        .build();
  }
}
