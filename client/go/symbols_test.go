package suffixd

import "testing"

func TestRuneIndexesCountAsRuneSlicesDo(t *testing.T) {
	indexes, err := RuneIndexes("a😀b\xff\x80c", 5, 0, 9, 1, 7, 5)
	ok(t, err)
	prints(t, indexes, "[2 0 6 1 4 2]")
}

func TestRuneIndexesRefuseOffsetsWhereNoRuneStarts(t *testing.T) {
	_, err := RuneIndexes("a😀b", 2)
	failsWith(t, err, ErrInvalidRequest)
	_, err = RuneIndexes("a😀b", 7)
	failsWith(t, err, ErrOutOfRange)
}
