// The grammar of ../../grammars/words.rs. A kind is the index of its variant there.
#include "checksum.h"

/*!include:re2c "unicode_categories.re" */

SCANNER(re2c_words)
/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    re2c:encoding:utf8 = 1;
    re2c:encoding-policy = ignore;
    space = [\t-\r \x85\xA0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000];

    L (L | M)* { TOKEN(0); }
    Nd+ { TOKEN(1); }
    [^\x00] \ (L | Nd | space) { TOKEN(2); }
    space+ { continue; }
    [\x00] { return sum; }
    * { ERROR; }
*/
END
