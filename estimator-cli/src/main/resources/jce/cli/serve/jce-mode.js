// Highlighting for .jce scripts. HighlightingTest checks these words against the grammar.

const words = list => list.trim().split(/\s+/).join('|');

const KEYWORDS = {
  'keyword.control': words(`
    actual bind check column create estimate expect expression foreign include index primary set skip table use view`),
  'support.type': words(`
    balanced buckets density distinct_keys frequency height high histogram hybrid low ndv new_density nulls
    popular_buckets popular_values repeat sample summary top user_stats`),
  'storage.type': words(`
    bfile binary_double binary_float blob boolean char character clob date dec decimal double float int integer
    interval json long nchar nclob number numeric nvarchar2 precision raw real rowid smallint timestamp urowid
    varchar varchar2 varying vector xmltype`),
  'constant.language': words(`
    maxvalue null unknown`),
  'keyword': words(`
    all and any as asc at between block both bulk by case collate collect constraint cross current default delete
    desc distinct editionable else end errors escape except exists explain fetch first for force from full group
    grouping groups hash having ignore in inner insert intersect into is join keep key last leading left less like
    like2 like4 likec list local locked log matched merge minus natural next not nowait of offset on only option or
    oracle order outer over partition passing percent plan range read references replace respect return returning
    right row rows scn seed select sets snapshot some subpartition than then ties time to trailing union unique
    unistr update using values wait when where with within zone`),
};

/** Text that may run over several lines. */
const span = (token, start, end) => ({token, regex: start, next: [{token, regex: end, next: 'start'}, {defaultToken: token}]});

export function jceMode(ace) {
  const {Mode} = ace.require('ace/mode/text');
  const {TextHighlightRules} = ace.require('ace/mode/text_highlight_rules');

  function Rules() {
    this.$rules = {
      start: [
        span('meta.hint', /\/\*\+/, /\*\//),
        {token: 'meta.hint', regex: /--\+.*/},
        span('comment', /\/\*/, /\*\//),
        {token: 'comment', regex: /--.*/},
        span('string', /[nN]?[qQ]'\[/, /\]'/),
        span('string', /[nN]?[qQ]'\(/, /\)'/),
        span('string', /[nN]?[qQ]'\{/, /\}'/),
        span('string', /[nN]?[qQ]'</, />'/),
        {token: 'string', regex: /[nN]?[qQ]'(\S).*?\1'/},
        span('string', /[nN]?'/, /'/),
        {token: 'identifier', regex: /"[^"]*"|\.[a-zA-Z_][\w$#]*/},
        {token: 'variable', regex: /\B:[\w$#]+/},
        {token: 'constant.numeric', regex: /(?:\d+(?:\.\d*)*|\.\d+)(?:[eE][+-]?\d+)?\w*/},
        {token: this.createKeywordMapper(KEYWORDS, 'identifier', true), regex: /[a-zA-Z_][\w$#]*/},
      ],
    };
    this.normalizeRules();
  }
  Rules.prototype = Object.create(TextHighlightRules.prototype);

  return Object.assign(new Mode(), {HighlightRules: Rules, lineCommentStart: '--'});
}
