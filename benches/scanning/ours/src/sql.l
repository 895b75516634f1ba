/* SQL with 362 keywords in any case. */
%{
#[derive(Clone, Copy)]
pub enum Token {
    Name, QuotedName, String, Number, Parameter, Other, LeftParen, RightParen, LeftBracket,
    RightBracket, Comma, Semicolon, Dot, Colon, Cast, Equal, Less, Greater, LessEqual,
    GreaterEqual, NotEqual, Plus, Minus, Star, Slash, Concat, Dollars, KwAbort, KwAbsolute,
    KwAccess, KwAction, KwAdd, KwAdmin, KwAfter, KwAggregate, KwAll, KwAlso, KwAlter, KwAlways,
    KwAnalyze, KwAnd, KwAny, KwArray, KwAs, KwAsc, KwAssertion, KwAssignment, KwAt, KwAttach,
    KwAuthorization, KwBefore, KwBegin, KwBetween, KwBigint, KwBinary, KwBit, KwBoolean, KwBoth,
    KwBy, KwCache, KwCall, KwCalled, KwCascade, KwCase, KwCast, KwCatalog, KwChain, KwChar,
    KwCharacter, KwCheck, KwClass, KwClose, KwCluster, KwCoalesce, KwCollate, KwCollation,
    KwColumn, KwColumns, KwComment, KwCommit, KwCommitted, KwConcurrently, KwConfiguration,
    KwConflict, KwConnection, KwConstraint, KwConstraints, KwContent, KwContinue, KwConversion,
    KwCopy, KwCost, KwCreate, KwCross, KwCurrent, KwCurrentDate, KwCurrentRole, KwCurrentTime,
    KwCurrentTimestamp, KwCurrentUser, KwCursor, KwCycle, KwData, KwDatabase, KwDay,
    KwDeallocate, KwDecimal, KwDeclare, KwDefault, KwDefaults, KwDeferrable, KwDeferred,
    KwDefiner, KwDelete, KwDelimiter, KwDesc, KwDetach, KwDictionary, KwDisable, KwDiscard,
    KwDistinct, KwDo, KwDomain, KwDouble, KwDrop, KwEach, KwElse, KwEnable, KwEncoding, KwEnd,
    KwEnum, KwEscape, KwEvent, KwExcept, KwExclude, KwExclusive, KwExecute, KwExists, KwExplain,
    KwExtension, KwExternal, KwExtract, KwFalse, KwFamily, KwFetch, KwFilter, KwFirst, KwFloat,
    KwFollowing, KwFor, KwForce, KwForeign, KwForward, KwFreeze, KwFrom, KwFull, KwFunction,
    KwFunctions, KwGenerated, KwGlobal, KwGrant, KwGranted, KwGreatest, KwGroup, KwGrouping,
    KwHandler, KwHaving, KwHeader, KwHold, KwHour, KwIdentity, KwIf, KwIlike, KwImmediate,
    KwImmutable, KwImplicit, KwImport, KwIn, KwInclude, KwIncluding, KwIncrement, KwIndex,
    KwInherit, KwInitially, KwInline, KwInner, KwInout, KwInput, KwInsert, KwInstead, KwInt,
    KwInteger, KwIntersect, KwInterval, KwInto, KwInvoker, KwIs, KwIsnull, KwIsolation, KwJoin,
    KwKey, KwLabel, KwLanguage, KwLarge, KwLast, KwLateral, KwLeading, KwLeakproof, KwLeast,
    KwLeft, KwLevel, KwLike, KwLimit, KwListen, KwLoad, KwLocal, KwLocaltime, KwLocation,
    KwLock, KwMapping, KwMatch, KwMaterialized, KwMaxvalue, KwMethod, KwMinute, KwMinvalue,
    KwMode, KwMonth, KwMove, KwName, KwNames, KwNational, KwNatural, KwNew, KwNext, KwNo,
    KwNone, KwNot, KwNothing, KwNotify, KwNowait, KwNull, KwNullif, KwNulls, KwNumeric,
    KwObject, KwOf, KwOff, KwOffset, KwOld, KwOn, KwOnly, KwOperator, KwOption, KwOptions, KwOr,
    KwOrder, KwOrdinality, KwOut, KwOuter, KwOver, KwOverlaps, KwOverlay, KwOwned, KwOwner,
    KwParallel, KwParser, KwPartial, KwPartition, KwPassword, KwPlacing, KwPolicy, KwPosition,
    KwPreceding, KwPrecision, KwPrepare, KwPreserve, KwPrimary, KwPrior, KwPrivileges,
    KwProcedure, KwProgram, KwQuote, KwRange, KwRead, KwReal, KwRecursive, KwReferences,
    KwRefresh, KwReindex, KwRelative, KwRelease, KwRename, KwRepeatable, KwReplace, KwReset,
    KwRestart, KwRestrict, KwReturn, KwReturning, KwReturns, KwRevoke, KwRight, KwRole,
    KwRollback, KwRoutine, KwRow, KwRows, KwRule, KwSavepoint, KwSchema, KwScroll, KwSearch,
    KwSecond, KwSecurity, KwSelect, KwSequence, KwSerializable, KwServer, KwSession,
    KwSessionUser, KwSet, KwSetof, KwShare, KwShow, KwSimilar, KwSimple, KwSkip, KwSmallint,
    KwSome, KwSql, KwStable, KwStart, KwStatement, KwStatistics, KwStorage, KwStrict,
    KwSubstring, KwSymmetric, KwSystem, KwTable, KwTables, KwTablespace, KwTemp, KwTemplate,
    KwTemporary, KwText, KwThen, KwTime, KwTimestamp, KwTo, KwTrailing, KwTransaction,
    KwTrigger, KwTrim, KwTrue, KwTruncate, KwTrusted, KwType, KwUnbounded, KwUnion, KwUnique,
    KwUnknown, KwUntil, KwUpdate, KwUser, KwUsing, KwVacuum, KwValid, KwValidate, KwValue,
    KwValues, KwVarchar, KwVariadic, KwVarying, KwVersion, KwView, KwVolatile, KwWhen, KwWhere,
    KwWindow, KwWith, KwWithin, KwWithout, KwWork, KwWrapper, KwWrite, KwYear, KwZone,
}
use Token::*;
%}
%option caseless
%token-type {Token}
%%
[ \t\n\r\f]+        ;
"--".*              ;
"/*"([^*]|\*+[^*/])*\*+"/"  ;
"("                 LeftParen
")"                 RightParen
"["                 LeftBracket
"]"                 RightBracket
","                 Comma
";"                 Semicolon
"."                 Dot
":"                 Colon
"::"                Cast
"="                 Equal
"<"                 Less
">"                 Greater
"<="                LessEqual
">="                GreaterEqual
"<>"                NotEqual
"+"                 Plus
"-"                 Minus
"*"                 Star
"/"                 Slash
"||"                Concat
"$$"                Dollars
"abort"             KwAbort
"absolute"          KwAbsolute
"access"            KwAccess
"action"            KwAction
"add"               KwAdd
"admin"             KwAdmin
"after"             KwAfter
"aggregate"         KwAggregate
"all"               KwAll
"also"              KwAlso
"alter"             KwAlter
"always"            KwAlways
"analyze"           KwAnalyze
"and"               KwAnd
"any"               KwAny
"array"             KwArray
"as"                KwAs
"asc"               KwAsc
"assertion"         KwAssertion
"assignment"        KwAssignment
"at"                KwAt
"attach"            KwAttach
"authorization"     KwAuthorization
"before"            KwBefore
"begin"             KwBegin
"between"           KwBetween
"bigint"            KwBigint
"binary"            KwBinary
"bit"               KwBit
"boolean"           KwBoolean
"both"              KwBoth
"by"                KwBy
"cache"             KwCache
"call"              KwCall
"called"            KwCalled
"cascade"           KwCascade
"case"              KwCase
"cast"              KwCast
"catalog"           KwCatalog
"chain"             KwChain
"char"              KwChar
"character"         KwCharacter
"check"             KwCheck
"class"             KwClass
"close"             KwClose
"cluster"           KwCluster
"coalesce"          KwCoalesce
"collate"           KwCollate
"collation"         KwCollation
"column"            KwColumn
"columns"           KwColumns
"comment"           KwComment
"commit"            KwCommit
"committed"         KwCommitted
"concurrently"      KwConcurrently
"configuration"     KwConfiguration
"conflict"          KwConflict
"connection"        KwConnection
"constraint"        KwConstraint
"constraints"       KwConstraints
"content"           KwContent
"continue"          KwContinue
"conversion"        KwConversion
"copy"              KwCopy
"cost"              KwCost
"create"            KwCreate
"cross"             KwCross
"current"           KwCurrent
"current_date"      KwCurrentDate
"current_role"      KwCurrentRole
"current_time"      KwCurrentTime
"current_timestamp" KwCurrentTimestamp
"current_user"      KwCurrentUser
"cursor"            KwCursor
"cycle"             KwCycle
"data"              KwData
"database"          KwDatabase
"day"               KwDay
"deallocate"        KwDeallocate
"decimal"           KwDecimal
"declare"           KwDeclare
"default"           KwDefault
"defaults"          KwDefaults
"deferrable"        KwDeferrable
"deferred"          KwDeferred
"definer"           KwDefiner
"delete"            KwDelete
"delimiter"         KwDelimiter
"desc"              KwDesc
"detach"            KwDetach
"dictionary"        KwDictionary
"disable"           KwDisable
"discard"           KwDiscard
"distinct"          KwDistinct
"do"                KwDo
"domain"            KwDomain
"double"            KwDouble
"drop"              KwDrop
"each"              KwEach
"else"              KwElse
"enable"            KwEnable
"encoding"          KwEncoding
"end"               KwEnd
"enum"              KwEnum
"escape"            KwEscape
"event"             KwEvent
"except"            KwExcept
"exclude"           KwExclude
"exclusive"         KwExclusive
"execute"           KwExecute
"exists"            KwExists
"explain"           KwExplain
"extension"         KwExtension
"external"          KwExternal
"extract"           KwExtract
"false"             KwFalse
"family"            KwFamily
"fetch"             KwFetch
"filter"            KwFilter
"first"             KwFirst
"float"             KwFloat
"following"         KwFollowing
"for"               KwFor
"force"             KwForce
"foreign"           KwForeign
"forward"           KwForward
"freeze"            KwFreeze
"from"              KwFrom
"full"              KwFull
"function"          KwFunction
"functions"         KwFunctions
"generated"         KwGenerated
"global"            KwGlobal
"grant"             KwGrant
"granted"           KwGranted
"greatest"          KwGreatest
"group"             KwGroup
"grouping"          KwGrouping
"handler"           KwHandler
"having"            KwHaving
"header"            KwHeader
"hold"              KwHold
"hour"              KwHour
"identity"          KwIdentity
"if"                KwIf
"ilike"             KwIlike
"immediate"         KwImmediate
"immutable"         KwImmutable
"implicit"          KwImplicit
"import"            KwImport
"in"                KwIn
"include"           KwInclude
"including"         KwIncluding
"increment"         KwIncrement
"index"             KwIndex
"inherit"           KwInherit
"initially"         KwInitially
"inline"            KwInline
"inner"             KwInner
"inout"             KwInout
"input"             KwInput
"insert"            KwInsert
"instead"           KwInstead
"int"               KwInt
"integer"           KwInteger
"intersect"         KwIntersect
"interval"          KwInterval
"into"              KwInto
"invoker"           KwInvoker
"is"                KwIs
"isnull"            KwIsnull
"isolation"         KwIsolation
"join"              KwJoin
"key"               KwKey
"label"             KwLabel
"language"          KwLanguage
"large"             KwLarge
"last"              KwLast
"lateral"           KwLateral
"leading"           KwLeading
"leakproof"         KwLeakproof
"least"             KwLeast
"left"              KwLeft
"level"             KwLevel
"like"              KwLike
"limit"             KwLimit
"listen"            KwListen
"load"              KwLoad
"local"             KwLocal
"localtime"         KwLocaltime
"location"          KwLocation
"lock"              KwLock
"mapping"           KwMapping
"match"             KwMatch
"materialized"      KwMaterialized
"maxvalue"          KwMaxvalue
"method"            KwMethod
"minute"            KwMinute
"minvalue"          KwMinvalue
"mode"              KwMode
"month"             KwMonth
"move"              KwMove
"name"              KwName
"names"             KwNames
"national"          KwNational
"natural"           KwNatural
"new"               KwNew
"next"              KwNext
"no"                KwNo
"none"              KwNone
"not"               KwNot
"nothing"           KwNothing
"notify"            KwNotify
"nowait"            KwNowait
"null"              KwNull
"nullif"            KwNullif
"nulls"             KwNulls
"numeric"           KwNumeric
"object"            KwObject
"of"                KwOf
"off"               KwOff
"offset"            KwOffset
"old"               KwOld
"on"                KwOn
"only"              KwOnly
"operator"          KwOperator
"option"            KwOption
"options"           KwOptions
"or"                KwOr
"order"             KwOrder
"ordinality"        KwOrdinality
"out"               KwOut
"outer"             KwOuter
"over"              KwOver
"overlaps"          KwOverlaps
"overlay"           KwOverlay
"owned"             KwOwned
"owner"             KwOwner
"parallel"          KwParallel
"parser"            KwParser
"partial"           KwPartial
"partition"         KwPartition
"password"          KwPassword
"placing"           KwPlacing
"policy"            KwPolicy
"position"          KwPosition
"preceding"         KwPreceding
"precision"         KwPrecision
"prepare"           KwPrepare
"preserve"          KwPreserve
"primary"           KwPrimary
"prior"             KwPrior
"privileges"        KwPrivileges
"procedure"         KwProcedure
"program"           KwProgram
"quote"             KwQuote
"range"             KwRange
"read"              KwRead
"real"              KwReal
"recursive"         KwRecursive
"references"        KwReferences
"refresh"           KwRefresh
"reindex"           KwReindex
"relative"          KwRelative
"release"           KwRelease
"rename"            KwRename
"repeatable"        KwRepeatable
"replace"           KwReplace
"reset"             KwReset
"restart"           KwRestart
"restrict"          KwRestrict
"return"            KwReturn
"returning"         KwReturning
"returns"           KwReturns
"revoke"            KwRevoke
"right"             KwRight
"role"              KwRole
"rollback"          KwRollback
"routine"           KwRoutine
"row"               KwRow
"rows"              KwRows
"rule"              KwRule
"savepoint"         KwSavepoint
"schema"            KwSchema
"scroll"            KwScroll
"search"            KwSearch
"second"            KwSecond
"security"          KwSecurity
"select"            KwSelect
"sequence"          KwSequence
"serializable"      KwSerializable
"server"            KwServer
"session"           KwSession
"session_user"      KwSessionUser
"set"               KwSet
"setof"             KwSetof
"share"             KwShare
"show"              KwShow
"similar"           KwSimilar
"simple"            KwSimple
"skip"              KwSkip
"smallint"          KwSmallint
"some"              KwSome
"sql"               KwSql
"stable"            KwStable
"start"             KwStart
"statement"         KwStatement
"statistics"        KwStatistics
"storage"           KwStorage
"strict"            KwStrict
"substring"         KwSubstring
"symmetric"         KwSymmetric
"system"            KwSystem
"table"             KwTable
"tables"            KwTables
"tablespace"        KwTablespace
"temp"              KwTemp
"template"          KwTemplate
"temporary"         KwTemporary
"text"              KwText
"then"              KwThen
"time"              KwTime
"timestamp"         KwTimestamp
"to"                KwTo
"trailing"          KwTrailing
"transaction"       KwTransaction
"trigger"           KwTrigger
"trim"              KwTrim
"true"              KwTrue
"truncate"          KwTruncate
"trusted"           KwTrusted
"type"              KwType
"unbounded"         KwUnbounded
"union"             KwUnion
"unique"            KwUnique
"unknown"           KwUnknown
"until"             KwUntil
"update"            KwUpdate
"user"              KwUser
"using"             KwUsing
"vacuum"            KwVacuum
"valid"             KwValid
"validate"          KwValidate
"value"             KwValue
"values"            KwValues
"varchar"           KwVarchar
"variadic"          KwVariadic
"varying"           KwVarying
"version"           KwVersion
"view"              KwView
"volatile"          KwVolatile
"when"              KwWhen
"where"             KwWhere
"window"            KwWindow
"with"              KwWith
"within"            KwWithin
"without"           KwWithout
"work"              KwWork
"wrapper"           KwWrapper
"write"             KwWrite
"year"              KwYear
"zone"              KwZone
[a-zA-Z_][a-zA-Z0-9_]*  Name
\"([^"]|\"\")*\"  QuotedName
'([^']|'')*'  String
[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)?  Number
\$[0-9]+  Parameter
[!#$%&?@\\^`{|}~]  Other
