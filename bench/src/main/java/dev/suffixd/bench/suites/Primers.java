package dev.suffixd.bench.suites;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Draws primers of 18 to 25 bases from either strand of some sequences. */
record Primers(List<String> sequences, Random random) {
  private static final String BASES = "ACGT";
  private static final int SHORTEST = 18;
  private static final int LONGEST = 25;

  /** The IUPAC codes that stand for a base and for others. */
  private static final Map<Character, String> CODES =
      Map.of('A', "RWMDHVN", 'C', "YSMBHVN", 'G', "RSKBDVN", 'T', "YWKBDHN");

  /** Returns primers with one to four codes, which match where they were drawn. */
  List<String> degenerate(int count) {
    return Stream.generate(() -> changed(1 + random.nextInt(4), true)).limit(count).toList();
  }

  /** Returns primers with up to {@code most} bases that differ from where they were drawn. */
  List<String> mutated(int count, int most) {
    return Stream.generate(() -> changed(random.nextInt(most + 1), false)).limit(count).toList();
  }

  private String changed(int places, boolean toCodes) {
    char[] primer = draw().toCharArray();
    for (int at : random.ints(0, primer.length).distinct().limit(places).toArray()) {
      String choices =
          toCodes
              ? CODES.getOrDefault(primer[at], "N")
              : BASES.replace(String.valueOf(primer[at]), "");
      primer[at] = choices.charAt(random.nextInt(choices.length()));
    }
    return new String(primer);
  }

  private String draw() {
    while (true) {
      String sequence = sequences.get(random.nextInt(sequences.size()));
      int length = random.nextInt(SHORTEST, LONGEST + 1);
      int start = random.nextInt(sequence.length() - length + 1);
      String primer = sequence.substring(start, start + length);
      if (primer.matches("[ACGT]+")) {
        return random.nextBoolean() ? primer : reverseComplement(primer);
      }
    }
  }

  private static String reverseComplement(String bases) {
    StringBuilder complement = new StringBuilder();
    bases.chars().forEach(base -> complement.append("TGCA".charAt(BASES.indexOf(base))));
    return complement.reverse().toString();
  }
}
