//! SQL, with keywords in any case.

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "logos"), derive(maxmunch::Lexer), lexer(kind = Self, skip r"[ \t\r\n]+", skip r"--[^\n]*", skip r"/\*([^*]|\*+[^*/])*\*+/"))]
#[cfg_attr(feature = "logos", derive(logos::Logos), logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"--[^\n]*", allow_greedy = true)))]
pub enum Token {
    #[token("select", ignore(case))]
    KwSelect,
    #[token("from", ignore(case))]
    KwFrom,
    #[token("where", ignore(case))]
    KwWhere,
    #[token("insert", ignore(case))]
    KwInsert,
    #[token("into", ignore(case))]
    KwInto,
    #[token("values", ignore(case))]
    KwValues,
    #[token("update", ignore(case))]
    KwUpdate,
    #[token("set", ignore(case))]
    KwSet,
    #[token("delete", ignore(case))]
    KwDelete,
    #[token("create", ignore(case))]
    KwCreate,
    #[token("table", ignore(case))]
    KwTable,
    #[token("drop", ignore(case))]
    KwDrop,
    #[token("alter", ignore(case))]
    KwAlter,
    #[token("and", ignore(case))]
    KwAnd,
    #[token("or", ignore(case))]
    KwOr,
    #[token("not", ignore(case))]
    KwNot,
    #[token("null", ignore(case))]
    KwNull,
    #[token("order", ignore(case))]
    KwOrder,
    #[token("by", ignore(case))]
    KwBy,
    #[token("group", ignore(case))]
    KwGroup,
    #[token("having", ignore(case))]
    KwHaving,
    #[token("join", ignore(case))]
    KwJoin,
    #[token("inner", ignore(case))]
    KwInner,
    #[token("left", ignore(case))]
    KwLeft,
    #[token("right", ignore(case))]
    KwRight,
    #[token("on", ignore(case))]
    KwOn,
    #[token("like", ignore(case))]
    KwLike,
    #[token("as", ignore(case))]
    KwAs,
    #[token("asc", ignore(case))]
    KwAsc,
    #[token("desc", ignore(case))]
    KwDesc,
    #[token("between", ignore(case))]
    KwBetween,
    #[token("case", ignore(case))]
    KwCase,
    #[token("when", ignore(case))]
    KwWhen,
    #[token("then", ignore(case))]
    KwThen,
    #[token("else", ignore(case))]
    KwElse,
    #[token("end", ignore(case))]
    KwEnd,
    #[token("cast", ignore(case))]
    KwCast,
    #[token("distinct", ignore(case))]
    KwDistinct,
    #[token("exists", ignore(case))]
    KwExists,
    #[token("in", ignore(case))]
    KwIn,
    #[token("is", ignore(case))]
    KwIs,
    #[token("limit", ignore(case))]
    KwLimit,
    #[token("offset", ignore(case))]
    KwOffset,
    #[token("outer", ignore(case))]
    KwOuter,
    #[token("full", ignore(case))]
    KwFull,
    #[token("cross", ignore(case))]
    KwCross,
    #[token("union", ignore(case))]
    KwUnion,
    #[token("all", ignore(case))]
    KwAll,
    #[token("intersect", ignore(case))]
    KwIntersect,
    #[token("except", ignore(case))]
    KwExcept,
    #[token("with", ignore(case))]
    KwWith,
    #[token("over", ignore(case))]
    KwOver,
    #[token("partition", ignore(case))]
    KwPartition,
    #[token("rows", ignore(case))]
    KwRows,
    #[token("range", ignore(case))]
    KwRange,
    #[token("preceding", ignore(case))]
    KwPreceding,
    #[token("following", ignore(case))]
    KwFollowing,
    #[token("current", ignore(case))]
    KwCurrent,
    #[token("row", ignore(case))]
    KwRow,
    #[token("primary", ignore(case))]
    KwPrimary,
    #[token("key", ignore(case))]
    KwKey,
    #[token("foreign", ignore(case))]
    KwForeign,
    #[token("references", ignore(case))]
    KwReferences,
    #[token("constraint", ignore(case))]
    KwConstraint,
    #[token("index", ignore(case))]
    KwIndex,
    #[token("unique", ignore(case))]
    KwUnique,
    #[token("default", ignore(case))]
    KwDefault,
    #[token("check", ignore(case))]
    KwCheck,
    #[token("add", ignore(case))]
    KwAdd,
    #[token("column", ignore(case))]
    KwColumn,
    #[token("view", ignore(case))]
    KwView,
    #[token("trigger", ignore(case))]
    KwTrigger,
    #[token("begin", ignore(case))]
    KwBegin,
    #[token("commit", ignore(case))]
    KwCommit,
    #[token("rollback", ignore(case))]
    KwRollback,
    #[token("if", ignore(case))]
    KwIf,
    #[token("true", ignore(case))]
    KwTrue,
    #[token("false", ignore(case))]
    KwFalse,
    #[token("integer", ignore(case))]
    KwInteger,
    #[token("int", ignore(case))]
    KwInt,
    #[token("varchar", ignore(case))]
    KwVarchar,
    #[token("char", ignore(case))]
    KwChar,
    #[token("numeric", ignore(case))]
    KwNumeric,
    #[token("decimal", ignore(case))]
    KwDecimal,
    #[token("date", ignore(case))]
    KwDate,
    #[token("timestamp", ignore(case))]
    KwTimestamp,
    #[token("interval", ignore(case))]
    KwInterval,
    #[token("text", ignore(case))]
    KwText,
    #[token("boolean", ignore(case))]
    KwBoolean,
    #[token("using", ignore(case))]
    KwUsing,
    #[token("natural", ignore(case))]
    KwNatural,
    #[token("rollup", ignore(case))]
    KwRollup,
    #[token("any", ignore(case))]
    KwAny,
    #[token("some", ignore(case))]
    KwSome,
    #[token("<>")]
    LtGt,
    #[token("!=")]
    BangEq,
    #[token("<=")]
    LtEq,
    #[token(">=")]
    GtEq,
    #[token("||")]
    PipePipe,
    #[token("::")]
    ColonColon,
    #[token("=")]
    Eq,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token(".")]
    Dot,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+")]
    Decimal,
    #[regex("[0-9]+")]
    Integer,
    #[regex("'([^']|'')*'")]
    String,
    #[regex(r#""([^"]|"")*"|`[^`]*`"#)]
    QuotedIdent,
    #[regex("[A-Za-z_][A-Za-z0-9_$]*")]
    Ident,
}
