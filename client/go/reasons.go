package suffixd

// Reason says why a call failed. It is a target for [errors.Is]:
//
//	errors.Is(err, suffixd.ErrIndexNotFound)
type Reason string

// Error returns the reason's name.
func (r Reason) Error() string { return string(r) }

// The reasons that only the client gives.
const (
	// ErrUnreachable means that there is no connection to the server, that it broke, or that
	// its TLS handshake failed.
	ErrUnreachable Reason = "UNREACHABLE"
	// ErrTimedOut means that the deadline passed. The error is also [context.DeadlineExceeded].
	ErrTimedOut Reason = "TIMED_OUT"
	// ErrUnspecified means that the failure came with no reason, as from a proxy.
	ErrUnspecified Reason = "UNSPECIFIED"
)

// The server's reasons, which errors.proto describes. A newer server may give others.
const (
	ErrInvalidRequest     Reason = "INVALID_REQUEST"
	ErrInvalidSymbol      Reason = "INVALID_SYMBOL"
	ErrInvalidCursor      Reason = "INVALID_CURSOR"
	ErrLimitExceeded      Reason = "LIMIT_EXCEEDED"
	ErrOutOfRange         Reason = "OUT_OF_RANGE"
	ErrIndexNotFound      Reason = "INDEX_NOT_FOUND"
	ErrVersionNotFound    Reason = "VERSION_NOT_FOUND"
	ErrDocumentNotFound   Reason = "DOCUMENT_NOT_FOUND"
	ErrIndexExists        Reason = "INDEX_EXISTS"
	ErrDocumentExists     Reason = "DOCUMENT_EXISTS"
	ErrDuplicateName      Reason = "DUPLICATE_NAME"
	ErrSettingsDiffer     Reason = "SETTINGS_DIFFER"
	ErrReadOnly           Reason = "READ_ONLY"
	ErrFormatTooOld       Reason = "FORMAT_TOO_OLD"
	ErrFormatTooNew       Reason = "FORMAT_TOO_NEW"
	ErrWrongFolder        Reason = "WRONG_FOLDER"
	ErrOutOfMemory        Reason = "OUT_OF_MEMORY"
	ErrDiskFull           Reason = "DISK_FULL"
	ErrDamagedFile        Reason = "DAMAGED_FILE"
	ErrStalled            Reason = "STALLED"
	ErrCancelled          Reason = "CANCELLED"
	ErrStopping           Reason = "STOPPING"
	ErrIOFailed           Reason = "IO_FAILED"
	ErrInternal           Reason = "INTERNAL"
	ErrTooManyCalls       Reason = "TOO_MANY_CALLS"
	ErrVersionConflict    Reason = "VERSION_CONFLICT"
	ErrRequestIDReused    Reason = "REQUEST_ID_REUSED"
	ErrTagInTheWay        Reason = "TAG_IN_THE_WAY"
	ErrInvalidArchive     Reason = "INVALID_ARCHIVE"
	ErrInvalidHandle      Reason = "INVALID_HANDLE"
	ErrWrongLayout        Reason = "WRONG_LAYOUT"
	ErrInvalidExpression  Reason = "INVALID_EXPRESSION"
	ErrUnauthenticated    Reason = "UNAUTHENTICATED"
	ErrPermissionDenied   Reason = "PERMISSION_DENIED"
	ErrClusterUnavailable Reason = "CLUSTER_UNAVAILABLE"
)
