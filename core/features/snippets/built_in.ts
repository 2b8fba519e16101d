import type { Snippet } from "./library.ts";

/** The body of a block, where the cursor ends up. */
const BLOCK = "{\n\t$0\n}";
const SUITE = ":\n\t${0:pass}";

const C_FAMILY = "c cpp java cs javascript javascriptreact typescript typescriptreact php";
const SCRIPTS = "javascript javascriptreact typescript typescriptreact";

/** By the languages that they are for, and their prefix. */
const BODIES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  [C_FAMILY]: {
    if: `if (\${1:condition}) ${BLOCK}`,
    while: `while (\${1:condition}) ${BLOCK}`,
    switch: "switch (${1:value}) {\n\tcase ${2:label}:\n\t\t$0\n\t\tbreak;\n}",
  },
  "c cpp java cs": { for: `for (int \${1:i} = 0; $1 < \${2:count}; $1++) ${BLOCK}` },
  "c cpp": {
    main: "int main(int argc, char **argv) {\n\t$0\n\treturn 0;\n}",
    inc: "#include <${1:stdio.h}>",
    struct: `struct \${1:name} ${BLOCK};`,
  },
  cpp: { each: `for (const auto &\${1:item} : \${2:items}) ${BLOCK}` },
  java: {
    main: `public static void main(String[] args) ${BLOCK}`,
    class: `public class \${1:$TM_FILENAME_BASE} ${BLOCK}`,
    each: `for (var \${1:item} : \${2:items}) ${BLOCK}`,
    print: "System.out.println($1);",
  },
  cs: {
    class: `public class \${1:$TM_FILENAME_BASE} ${BLOCK}`,
    each: `foreach (var \${1:item} in \${2:items}) ${BLOCK}`,
    prop: "public ${1:int} ${2:Name} { get; set; }",
  },
  [SCRIPTS]: {
    function: `function \${1:name}($2) ${BLOCK}`,
    for: `for (const \${1:item} of \${2:items}) ${BLOCK}`,
    class: "class ${1:Name} {\n\tconstructor($2) {\n\t\t$0\n\t}\n}",
    try: `try {\n\t$1\n} catch (\${2:error}) ${BLOCK}`,
    import: 'import { $2 } from "${1:module}";',
    log: "console.log($1);",
  },
  "typescript typescriptreact": { interface: `interface \${1:Name} ${BLOCK}` },
  python: {
    def: `def \${1:name}($2)${SUITE}`,
    class: `class \${1:Name}:\n\tdef __init__(self$2):\n\t\t\${0:pass}`,
    for: `for \${1:item} in \${2:items}${SUITE}`,
    with: `with \${1:open(path)} as \${2:file}${SUITE}`,
    try: "try:\n\t${1:pass}\nexcept ${2:Exception} as ${3:error}:\n\t${0:raise}",
    main: 'if __name__ == "__main__":\n\t${0:main()}',
  },
  rust: {
    fn: `fn \${1:name}($2) ${BLOCK}`,
    for: `for \${1:item} in \${2:items} ${BLOCK}`,
    match: "match ${1:value} {\n\t${2:_} => $0,\n}",
    impl: `impl \${1:Name} ${BLOCK}`,
    struct: `struct \${1:Name} ${BLOCK}`,
    test: `#[test]\nfn \${1:name}() ${BLOCK}`,
  },
  go: {
    func: `func \${1:name}($2) ${BLOCK}`,
    for: `for \${1:_}, \${2:item} := range \${3:items} ${BLOCK}`,
    iferr: "if err != nil {\n\treturn ${1:err}\n}",
    struct: `type \${1:Name} struct ${BLOCK}`,
    main: `package main\n\nfunc main() ${BLOCK}`,
    test: `func Test\${1:Name}(t *testing.T) ${BLOCK}`,
  },
  "sh shellscript zsh": {
    if: "if [ ${1:condition} ]; then\n\t$0\nfi",
    for: "for ${1:name} in ${2:words}; do\n\t$0\ndone",
    while: "while ${1:command}; do\n\t$0\ndone",
    case: "case ${1:word} in\n\t${2:pattern}) $0 ;;\nesac",
  },
  lua: {
    function: "local function ${1:name}($2)\n\t$0\nend",
    if: "if ${1:condition} then\n\t$0\nend",
    for: "for ${1:_}, ${2:item} in ipairs(${3:items}) do\n\t$0\nend",
  },
  ruby: {
    def: "def ${1:name}\n\t$0\nend",
    class: "class ${1:Name}\n\t$0\nend",
    each: "each do |${1:item}|\n\t$0\nend",
  },
  php: {
    function: `function \${1:name}($2) ${BLOCK}`,
    foreach: `foreach (\\$\${1:items} as \\$\${2:item}) ${BLOCK}`,
  },
  html: {
    html: '<!DOCTYPE html>\n<html lang="${1:en}">\n<head>\n\t<meta charset="utf-8">\n' +
      "\t<title>${2:Title}</title>\n</head>\n<body>\n\t$0\n</body>\n</html>",
    link: '<link rel="stylesheet" href="$1">',
    script: '<script type="module" src="$1"></script>',
  },
};

export function builtInSnippets(): Snippet[] {
  return Object.entries(BODIES).flatMap(([languages, bodies]) =>
    Object.entries(bodies)
      .map(([prefix, body]) => ({ prefix, body, description: "", scopes: languages.split(" ") }))
  );
}
