import { places, samples, type Features } from "./features.js";

const STATEMENTS = `
x=\${ run && stop; }; y=\${| run; }
=> f 3/2

case $a in b) c ;& d) e ;;& *) g ;; esac
=> f 4/2

echo "\${a@Q} \${b^^} \${c,,} \${!d[@]} \${e[-1]} \${g@k} \${h:(-1)}"

exec {fd}>file {a[0]}<&-; a |& b; c &>> d

coproc worker { if a; then b; fi; }
=> f 3/2

[[ -v a[b] && $c =~ ^(d|e)+$ ]]
=> f 3/2

declare -A a=([b]=1 ["c d"]=2); declare -n e=a; a+=(g h)

for ((;;)) { a; }
=> f 3/2

for a in b c; { d; }
=> f 3/2

select a in b; do c; done
=> f 3/2

time -p { a || b; }
=> f 3/2

time if a; then b; fi
=> f 3/2

! if a; then b; fi
=> f 3/2

! a && ! b && ! { c; } && d >e && g | h && (i) && j
=> f 8/2

(( a = b ? 16#ff : 2**3, c++ ))
=> f 3/2

a=$(case b in c) d ;; esac)
=> f 3/2
`;

const DECLARATIONS = `
function a::b-c { d || e; }
=> a::b-c 2/1

g() ( a || b )
=> g 2/1

g() if a; then b; fi
=> g 2/1

g() (( a || b ))
=> g 2/1

g() [[ a || b ]]
=> g 2/1
`;

export default {
  extension: "sh",
  inFunction: (code) => `f() {\n${code}\nif last; then stop; fi\n}\n`,
  statements: samples("f 2/1", STATEMENTS),
  declarations: samples("", DECLARATIONS),
  softKeywords:
    "case coproc do done elif else esac fi for function if in select then time until while declare local export unset",
  nameInStatement: places(`
§=1
local §=1
echo § && b
echo $§ \${§}
a=(§ b)
for § in § a; do b; done
case § in a|§) b ;; esac
[[ $a == § ]]
(( § > 1 ))
§-a b
§_a b
§.sh b
a > §
`),
  nameInDeclaration: places(`
§_a() { b || c; }
§-a() { b || c; }
`),
} satisfies Features;
