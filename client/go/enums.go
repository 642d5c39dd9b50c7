package suffixd

import pb "github.com/suffixd/suffixd/client/go/suffixdv1"

// The choices of requests. The zero value of each leaves the choice to the server.
type (
	// Alphabet is what an index's symbols are.
	Alphabet = pb.Alphabet
	// Layout is how an index stores its text.
	Layout = pb.Layout
	// TreeKind is how an index stores its suffix tree.
	TreeKind = pb.TreeKind
	// LCP is how an index stores the LCP array of its tree.
	LCP = pb.Lcp
	// StoredText is how an index stores its text.
	StoredText = pb.StoredText
	// SearchMethod is how an index finds a pattern for a count or a locate.
	SearchMethod = pb.SearchMethod
	// Strand picks the strands of a DNA index: both by default.
	Strand = pb.Strand
	// Order is the order of occurrences: by default the index's, which is the fastest.
	Order = pb.Order
	// Operator is how a [Condition] compares: by default for equality.
	Operator = pb.Operator
	// PutMode is what a put does when the index holds its name: by default it fails.
	PutMode = pb.PutMode
	// MatchKind is what [View.Match] looks for: spans by default.
	MatchKind = pb.MatchKind
	// WalkOrder is where a node comes in a walk: by default before its children.
	WalkOrder = pb.WalkOrder
	// RepeatKind is which repeats are wanted: maximal ones by default.
	RepeatKind = pb.RepeatKind
)

// The values of [Alphabet], which index_info.proto describes.
const (
	AlphabetBytes   = pb.Alphabet_ALPHABET_BYTES
	AlphabetDNA     = pb.Alphabet_ALPHABET_DNA
	AlphabetProtein = pb.Alphabet_ALPHABET_PROTEIN
	AlphabetTokens  = pb.Alphabet_ALPHABET_TOKENS
)

// The values of [Layout], which index_info.proto describes.
const (
	LayoutBalanced = pb.Layout_LAYOUT_BALANCED
	LayoutSmall    = pb.Layout_LAYOUT_SMALL
	LayoutFast     = pb.Layout_LAYOUT_FAST
	LayoutWords    = pb.Layout_LAYOUT_WORDS
	LayoutSparse   = pb.Layout_LAYOUT_SPARSE
)

// The values of [TreeKind], which index_info.proto describes.
const (
	TreeSuperCartesian        = pb.TreeKind_TREE_KIND_SUPER_CARTESIAN
	TreeChildTable            = pb.TreeKind_TREE_KIND_CHILD_TABLE
	TreeRMQ                   = pb.TreeKind_TREE_KIND_RMQ
	TreeSadakane              = pb.TreeKind_TREE_KIND_SADAKANE
	TreeFullyCompressed       = pb.TreeKind_TREE_KIND_FULLY_COMPRESSED
	TreeFullyCompressedSparse = pb.TreeKind_TREE_KIND_FULLY_COMPRESSED_SPARSE
	TreeFullyCompressedBinary = pb.TreeKind_TREE_KIND_FULLY_COMPRESSED_BINARY
	TreeNone                  = pb.TreeKind_TREE_KIND_NONE
)

// The values of [LCP], which index_info.proto describes.
const (
	LCPCompact = pb.Lcp_LCP_COMPACT
	LCPDirect  = pb.Lcp_LCP_DIRECT
	LCPNone    = pb.Lcp_LCP_NONE
)

// The values of [StoredText], which index_info.proto describes.
const (
	StoredTextOn         = pb.StoredText_STORED_TEXT_ON
	StoredTextOff        = pb.StoredText_STORED_TEXT_OFF
	StoredTextCompressed = pb.StoredText_STORED_TEXT_COMPRESSED
)

// The values of [SearchMethod], which index_info.proto describes.
const (
	SearchLayout = pb.SearchMethod_SEARCH_METHOD_LAYOUT
	SearchTree   = pb.SearchMethod_SEARCH_METHOD_TREE
	SearchLCP    = pb.SearchMethod_SEARCH_METHOD_LCP
)

// The values of [Strand], which common.proto describes.
const (
	StrandForward = pb.Strand_STRAND_FORWARD
	StrandReverse = pb.Strand_STRAND_REVERSE
	StrandBoth    = pb.Strand_STRAND_BOTH
)

// The values of [Order], which search.proto describes.
const (
	OrderIndex    = pb.Order_ORDER_INDEX
	OrderDocument = pb.Order_ORDER_DOCUMENT
	OrderNewest   = pb.Order_ORDER_NEWEST
)

// The values of [Operator], which common.proto describes.
const (
	OperatorEqual          = pb.Operator_OPERATOR_EQUAL
	OperatorNotEqual       = pb.Operator_OPERATOR_NOT_EQUAL
	OperatorLess           = pb.Operator_OPERATOR_LESS
	OperatorLessOrEqual    = pb.Operator_OPERATOR_LESS_OR_EQUAL
	OperatorGreater        = pb.Operator_OPERATOR_GREATER
	OperatorGreaterOrEqual = pb.Operator_OPERATOR_GREATER_OR_EQUAL
	OperatorPresent        = pb.Operator_OPERATOR_PRESENT
)

// The values of [PutMode], which index.proto describes.
const (
	PutAdd     = pb.PutMode_PUT_MODE_ADD
	PutReplace = pb.PutMode_PUT_MODE_REPLACE
	PutRefresh = pb.PutMode_PUT_MODE_REFRESH
)

// The values of [MatchKind], which match.proto describes.
const (
	MatchSpans        = pb.MatchKind_MATCH_KIND_SPANS
	MatchStatistics   = pb.MatchKind_MATCH_KIND_STATISTICS
	MatchMEM          = pb.MatchKind_MATCH_KIND_MEM
	MatchMUM          = pb.MatchKind_MATCH_KIND_MUM
	MatchMUMReference = pb.MatchKind_MATCH_KIND_MUM_REFERENCE
)

// The values of [WalkOrder], which tree.proto describes.
const (
	WalkPre  = pb.WalkOrder_WALK_ORDER_PRE
	WalkPost = pb.WalkOrder_WALK_ORDER_POST
)

// The values of [RepeatKind], which analysis.proto describes.
const (
	RepeatsMaximal      = pb.RepeatKind_REPEAT_KIND_MAXIMAL
	RepeatsSupermaximal = pb.RepeatKind_REPEAT_KIND_SUPERMAXIMAL
	RepeatsPairs        = pb.RepeatKind_REPEAT_KIND_PAIRS
)
