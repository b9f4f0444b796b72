// The .jce language: declarations, and the part of Oracle SQL that an estimate needs.
// The parser sees one statement at a time, without its closing semicolon or slash.
// Chains of operators are flat lists, and one rule serves values and conditions alike, so that no decision has to look
// past a bracket and only brackets make a tree deep.
grammar Jce;

options { caseInsensitive = true; contextSuperClass = Node; }

// Tokens that the statement splitter relabels: an identifier that names a data type, and a bracket that opens a query.
tokens { TYPE_NAME, QUERY_OPEN }

@lexer::members {
    /** Reads the rest of q'[...]', whose opening delimiter was the last character read. */
    private void finishQuote() {
        int open = _input.LA(-1);
        int pair = "[({<".indexOf(open);
        int close = pair < 0 ? open : "])}>".charAt(pair);
        while (_input.LA(1) != EOF) {
            boolean closes = _input.LA(1) == close && _input.LA(2) == '\'';
            getInterpreter().consume(_input);
            if (closes) {
                getInterpreter().consume(_input);
                return;
            }
        }
        setType(STRAY);
    }
}

// ---------------------------------------------------------------------------------------------------------- Statements

unit : statement EOF ;

// A condition outside a script, such as a predicate of a plan.
conditionUnit : expr EOF ;

statement
    : 'use' 'oracle' (release | STRING)                                                     # use
    | 'set' word '=' (value (',' STRING)* | setting=word | release)                         # set
    | 'bind' ':'? (word | NUMBER) '=' (value | NULL | 'unknown')                            # bind
    | 'include' STRING                                                                      # include
    | 'table' tableName 'rows' (amount | 'unknown') columns? partitioning?                  # table
    | 'partition' word 'of' tableName partitionValues? ('rows' amount columns?)?            # tablePartition
    | viewHead tableName columnList? 'as' query viewOption?                                 # view
    | UNIQUE? 'index' tableName 'on' tableName indexKeys 'distinct_keys' amount             # index
    | 'column' 'group' 'on' tableName columnList attribute+                                 # columnGroup
    | 'expression' 'on' tableName '(' expr ')' attribute+                                   # expression
    | 'primary' 'key' 'on' tableName columnList                                             # primaryKey
    | 'foreign' 'key' 'on' tableName columnList 'references' tableName columnList           # foreignKey
    | 'check' 'on' tableName '(' expr ')'                                                   # check
    | 'estimate' (name 'as')? explainPlan? (query | dml)                                    # estimate
    | 'skip' name STRING                                                                    # skip
    | 'expect' ('index' tableName | aliases)? amount suffix=ID? ('within' amount)?          # expect
    | 'actual' aliases? amount                                                              # actual
    ;

// 11.2.0.4 reaches the parser as 11.2 .0 .4, and 11g as 11 g.
release    : NUMBER+ ID? ;
tableName  : word ('.' word)? ;
columnList : '(' word (',' word)* ')' ;
aliases    : word (',' word)* ;
amount     : ('+' | '-')? NUMBER ;
value      : amount | STRING | moment | 'unistr' '(' escaped=STRING ')' ;
moment     : ('date' | 'timestamp') STRING ;
columns    : '(' (column (',' column)*)? ')' ;
column     : word attribute* ;
indexKeys  : '(' indexKey (',' indexKey)* ')' ;
indexKey   : (word | expr) ('asc' | 'desc')? ;

partitioning    : 'partition' 'by' method=('range' | 'list' | 'hash') '(' word ')' ;
partitionValues : 'values' (less='less' 'than')? '(' partitionValue (',' partitionValue)* ')' ;
partitionValue  : value | NULL | 'maxvalue' | ARGUMENT_WORD ;

viewHead   : ('create' ('or' 'replace')? force='force'? 'editionable'?)? 'view' ;
viewOption : 'with' ('read' 'only' | 'check' 'option') ('constraint' word)? ;

explainPlan : 'explain' 'plan' ('set' ID '=' STRING)? ('into' tableName link?)? 'for' ;

attribute
    : dataType                                                                              # typeAttribute
    | NOT? NULL                                                                             # nullAttribute
    | 'user_stats'                                                                          # userStatsAttribute
    | ('ndv' | 'nulls' | 'density' | 'sample' | 'buckets') amount                           # countAttribute
    | ('low' | 'high') value                                                                # boundAttribute
    | 'histogram' histogramKind ('(' endpoint (',' endpoint)* ')' | summary)                # histogramAttribute
    ;

dataType
    : (TYPE_NAME+ | 'date' | 'timestamp') size? ('with' 'local'? 'time' 'zone')?
    | 'interval' intervalUnits
    ;

size          : '(' (NUMBER | '*' | bindVariable) (',' amount | ID | TYPE_NAME)? ')' ;
intervalUnits : ID size? ('to' ID size?)? ;
histogramKind : 'top'? 'frequency' | 'height' 'balanced' | 'hybrid' ;
endpoint      : (value | '(' value (',' value)* ')') ':' amount ('repeat' amount)? ;
summary       : 'summary' ('(' (summaryItem (',' summaryItem)*)? ')')? ;
summaryItem   : ('popular_values' | 'popular_buckets' | 'new_density') amount ;

// ------------------------------------------------------------------------------------------------------------- Queries

query    : ('with' withView (',' withView)*)? branch (setOperator branch)* orderBy? rowLimit? forUpdate? orderBy? ;
withView : name columnList? 'as' subquery ;
branch   : select | subquery ;
subquery : QUERY_OPEN query viewOption? ')' ;

setOperator : ('union' | 'intersect' | 'minus' | 'except') (ALL | DISTINCT)? ;

dml
    : 'update' source assignments dmlWhere? dmlTail?                                        # update
    | 'delete' 'from'? source dmlWhere? dmlTail?                                            # delete
    | 'merge' 'into' source 'using' source 'on' expr mergeAction+ dmlTail?                  # merge
    | 'insert' insertTarget (query | insertValues) dmlTail?                                 # insert
    | 'insert' (ALL | 'first')? insertBranch+ query                                         # multiInsert
    ;

dmlWhere     : 'where' ('current' 'of' cursor=path | expr) ;
insertTarget : 'into' (tableName link? partition? | subquery) alias?? targets? ;
insertValues : 'values' (bracketed (',' bracketed)* | primary) ;
insertBranch : ('when' expr 'then' | 'else')? insertTarget ('values' bracketed)? logErrors? ;

assignments : 'set' assignment (',' assignment)* ;
assignment  : (path bracketed? | targets) '=' expr ;
targets     : '(' path (',' path)* ')' ;
mergeAction
    : 'when' 'matched' 'then' 'update' assignments ('where' expr)? ('delete' 'where' expr)?
    | 'when' NOT 'matched' 'then' 'insert' targets? 'values' bracketed ('where' expr)?
    ;

// ARGUMENT_WORD is RETURNING here.
dmlTail   : (ARGUMENT_WORD | 'return') expr (',' expr)* into logErrors? | logErrors ;
logErrors : 'log' 'errors' ('into' tableName)? bracketed? (ID ID (NUMBER | ID))? ;
into      : ('bulk' 'collect')? 'into' primary (',' primary)* ;

select
    : SELECT (DISTINCT | UNIQUE | ALL)? item (',' item)* into?
      'from' joined (',' joined)* ('where' where=expr)? (groupBy having? | having groupBy?)?
    ;

item    : (word '.' (word '.')?)? star='*' | expr ('as' word | name)? ;
groupBy : 'group' 'by' groupingItem (',' groupingItem)* ;
groupingItem : sets='grouping' 'sets' '(' groupingItem (',' groupingItem)* ')' | '(' ')' | expr ;
having  : 'having' expr ;
orderBy : 'order' 'by' sortKey (',' sortKey)* ;
sortKey : expr ('asc' | 'desc')? ('nulls' ('first' | 'last'))? ;

rowLimit  : 'offset' sum ('row' | 'rows') fetch? | fetch ;
fetch     : 'fetch' ('first' | 'next') sum?? 'percent'? ('row' | 'rows') ('only' | 'with' 'ties') ;
forUpdate : 'for' 'update' ('of' path (',' path)*)? ('nowait' | 'wait' NUMBER | 'skip' 'locked')? ;

joined : source join* ;

// The alias is reluctant so that "a left join b" does not call a "left".
source
    : (schema=name '.' word | name) link? partition? sample? flashback? alias??             # tableSource
    | 'table' (subquery | '(' expr ')') ('(' '+' ')')? alias??                              # collectionSource
    | subquery (alias columnList?)??                                                        # viewSource
    | '(' joined ')' alias??                                                                # nestedSource
    ;

alias     : 'as' word | name ;
link      : '@' ('!' | word (('.' | '@') word)*) ;
partition : 'partition' ('(' word ')' | 'for' '(' expr (',' expr)* ')') | 'subpartition' 'for'? bracketed ;
sample    : 'sample' 'block'? '(' amount (',' NUMBER)? ')' ('seed' '(' sum ')')? ;
flashback : 'as' 'of' ('timestamp' | 'scn' | 'snapshot') sum ;

// In "a join b join c on p on q", each condition belongs to the last join that has none yet.
join          : (CROSS | NATURAL? joinType?) 'join' source joinCondition* ;
joinCondition : 'on' expr | 'using' columnList ;

joinType : 'inner' | ('left' | 'right' | 'full') 'outer'? ;

// --------------------------------------------------------------------------------------------------------- Expressions

expr        : conjunction ('or' conjunction)* ;
conjunction : predicate ('and' predicate)* ;
predicate   : NOT* (EXISTS subquery | sum test?) ;

test
    : comparator quantifier=('any' | 'some' | ALL)? sum                                     # comparisonTest
    | NOT? 'in' sum                                                                         # inTest
    | NOT? 'between' sum 'and' sum                                                          # betweenTest
    | NOT? ('like' | LIKE_VARIANT) sum ('escape' sum)?                                      # likeTest
    | 'is' NOT? (NULL | ID)                                                                 # isTest
    ;

comparator : '=' | '<' '>' | ('!' | '^' | '~') '=' | '<' '='? | '>' '='? ;
sum        : operand (('+' | '-' | '*' | '/' | CONCAT) operand)* ;
operand    : ('+' | '-')* primary (zone | intervalRange | 'collate' word)? ;
zone       : 'at' ('local' | 'time' 'zone' (STRING | bindVariable | path)) ;

// As in (d1 - d2) day(3) to second.
intervalRange : ID size? 'to' ID size? ;

primary
    : (NUMBER | FLOAT)                                                                      # numberPrimary
    | STRING                                                                                # textPrimary
    | moment                                                                                # momentPrimary
    | (NULL | 'interval' (STRING | bindVariable) intervalUnits)                             # opaquePrimary
    | bindVariable member*                                                                  # bindPrimary
    | 'case' expr?? ('when' expr 'then' expr)+ ('else' expr)? 'end'                         # casePrimary
    | subquery                                                                              # queryPrimary
    | '(' expr (',' expr)* ')'                                                              # listPrimary
    | function link? arguments callSuffix* window? ('.' word bracketed?)*                   # callPrimary
    | path link? (mark='(' '+' ')')?                                                        # columnPrimary
    ;

bindVariable : ':' (word | NUMBER) ;
member       : '.' word | '(' expr ')' ;
path         : (ID | keywordName) ('.' (ID | keywordName | reservedWord))* ;
function     : plainName ('.' word)* ;
arguments    : '(' (DISTINCT | UNIQUE | ALL)? ('*' | argument (',' argument)*)? ')' | subquery ;

// Also the insides of CAST (x AS type), EXTRACT (year FROM x) and TRIM (leading c FROM x).
argument     : (name '=>' | TRIM_SIDE)? expr ('from' expr)? argumentTail? ;
argumentTail : ('as' | 'for' | 'order' | 'using' | 'on' | NULL_TREATMENT | ARGUMENT_WORD) (bracketed | ~('(' | QUERY_OPEN | ')' | ','))* ;

callSuffix : ('keep' | 'within' 'group') bracketed | ('from' ('first' | 'last'))? NULL_TREATMENT 'nulls' ;
window     : 'over' '(' ('partition' 'by' expr (',' expr)*)? orderBy? (('rows' | 'range' | 'groups') anything*)? ')' ;
bracketed  : ('(' | QUERY_OPEN) anything* ')' ;
anything   : bracketed | ~('(' | QUERY_OPEN | ')') ;

// --------------------------------------------------------------------------------------------------------------- Names

// Any word at all, for the places where nothing but a name can stand.
word : ID | keywordName | reservedWord ;
reservedWord
    : ALL | 'and' | 'any' | 'as' | 'asc' | 'between' | 'by' | 'desc' | DISTINCT | 'else' | EXISTS | 'for' | 'from'
    | 'group' | 'having' | 'in' | 'into' | 'is' | 'like' | NOT | NULL | 'of' | 'on' | 'or' | 'order' | SELECT | 'table'
    | 'then' | 'to' | 'union' | UNIQUE | 'where' | 'with'
    ;

// ID is spelt out in each of these and in a path, which spares nearly every name some levels of the parse tree.
name      : ID | keywordName ;
plainName : ID | otherName ;

// The last four can stand before a bracket, so they name anything but a function.
keywordName : otherName | 'case' | 'when' | 'some' | TRIM_SIDE ;
otherName
    : QUOTED | TYPE_NAME | LIKE_VARIANT | NULL_TREATMENT | ARGUMENT_WORD | 'actual' | 'at' | 'balanced' | 'bind'
    | 'buckets' | 'check' | 'column' | CROSS | 'date' | 'density' | 'distinct_keys' | 'end' | 'escape' | 'estimate'
    | 'expect' | 'fetch' | 'first' | 'foreign' | 'frequency' | 'full' | 'groups' | 'height' | 'high' | 'histogram'
    | 'hybrid' | 'include' | 'index' | 'inner' | 'interval' | 'join' | 'keep' | 'key' | 'last' | 'left' | 'local'
    | 'locked' | 'low' | NATURAL | 'ndv' | 'new_density' | 'next' | 'nowait' | 'nulls' | 'offset' | 'only' | 'oracle'
    | 'outer' | 'over' | 'partition' | 'percent' | 'popular_buckets' | 'popular_values' | 'primary' | 'range'
    | 'references' | 'repeat' | 'right' | 'row' | 'rows' | 'sample' | 'scn' | 'set' | 'skip' | 'subpartition'
    | 'summary' | 'ties' | 'time' | 'timestamp' | 'top' | 'unistr' | 'update' | 'use' | 'using' | 'wait'
    | 'unknown' | 'within' | 'zone' | 'block' | 'create' | 'delete' | 'editionable' | 'except' | 'expression' | 'force'
    | 'grouping' | 'hash' | 'insert' | 'intersect' | 'less' | 'list' | 'log' | 'matched' | 'maxvalue' | 'merge' | 'minus'
    | 'option' | 'read' | 'replace' | 'return' | 'seed' | 'sets' | 'than' | 'user_stats' | 'values' | 'view'
    | 'bulk' | 'collate' | 'collect' | 'constraint' | 'current' | 'errors' | 'explain' | 'plan' | 'snapshot'
    ;

// -------------------------------------------------------------------------------------------------------------- Tokens

ALL       : 'all' ;
CASE      : 'case' ;
CROSS     : 'cross' ;
DISTINCT  : 'distinct' ;
END       : 'end' ;
EXISTS    : 'exists' ;
NATURAL   : 'natural' ;
NOT       : 'not' ;
NULL      : 'null' ;
SELECT    : 'select' ;
UNIQUE    : 'unique' ;
OPEN      : '(' ;
CLOSE     : ')' ;
SEMICOLON : ';' ;
SLASH     : '/' ;
CONCAT    : '|' [ \t]* '|' ;

LIKE_VARIANT   : 'like' [c24] ;
TRIM_SIDE      : 'leading' | 'trailing' | 'both' ;
NULL_TREATMENT : 'ignore' | 'respect' ;
ARGUMENT_WORD  : 'default' | 'returning' | 'passing' ;

NUMBER   : DECIMAL ;
FLOAT    : DECIMAL [fd] {!Character.isLetterOrDigit(_input.LA(1))}? ;
STRING   : 'n'? '\'' (~'\'' | '\'\'')* '\'' ;
Q_STRING : 'n'? 'q\'' ~[ \t\n] {setType(STRING); finishQuote();} ;
QUOTED   : '"' ~["\n]+ '"' ;
ID options { caseInsensitive = false; } : [\p{L}_] [\p{L}\p{M}\p{N}_$#]* ;

HINT         : ('/*+' COMMENT_BODY '*'+ '/' | '--+' ~'\n'*) -> channel(HIDDEN) ;
COMMENT      : ('/*' COMMENT_BODY '*'+ '/' | '--' ~'\n'*) -> skip ;
OPEN_COMMENT : '/*' COMMENT_BODY '*'* EOF ;
SPACE        : [ \t\n\r\f\u000B\u001A\u00A0\u2000-\u200B\u2028\u2029\u202F\u3000\uFEFF]+ -> skip ;
STRAY        : . ;

fragment DECIMAL      : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ('e' [+-]? [0-9]+)? ;
fragment COMMENT_BODY : (~'*' | '*'+ ~[*/])* ;
