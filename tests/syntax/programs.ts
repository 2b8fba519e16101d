import { MORE_PROGRAMS } from "./more_programs.ts";

/** A well-formatted program in each language, by file name. Each uses its language's usual indent. */
export const PROGRAMS = {
  ...MORE_PROGRAMS,
  "a.rs": `use std::collections::{
    HashMap,
    HashSet,
};

#[derive(Debug)]
struct Stack<'a> {
    items: Vec<&'a str>, // newest last
}

fn count<T>(items: &[T], wanted: char) -> usize
where
    T: AsRef<str>,
{
    let total = items
        .iter()
        .filter(|item| {
            item.as_ref().contains('{')
        })
        .count();
    match total {
        0 => println!("none ("),
        n if n > 9 => {
            return 9;
        }
        _ => {}
    }
    if total > 1
        && wanted == 'x'
    {
        total
    } else {
        0
    }
}`,
  "a.c": `#include <stdio.h>

static int
sum(const int *items,
    int count)
{
    int total = 0; // so far {
    for (int i = 0; i < count; i++)
        if (items[i] > 0)
            total += items[i];
        else
            puts("skipped }");
#ifdef DEBUG
    *out = total +
        count;
#endif
    switch (total) {
        case 0:
            goto done;
        default:
            break;
    }
    do {
        total--;
    } while (total > 9);
done:
    return total;
}`,
  "a.cpp": `namespace shapes {

template <typename T>
class Box : public Shape {
public:
    Box(T side)
        : side_(side) {
        std::cout << "made"; // once
    }

private:
    T side_;
};

void each(std::vector<int> &all) {
    std::sort(all.begin(), all.end(), [](int a, int b) {
        return a < b;
    });
}

}`,
  "a.go": `package main

import (
\t"fmt"
)

func main() {
\tages := map[string]int{
\t\t"ada": 36, // at most
\t}
\tfor name, age := range ages {
\t\tswitch {
\t\tcase age > 30 &&
\t\t\tname != "":
\t\t\tfmt.Println(name)
\t\tdefault:
\t\t\tgo func() {
\t\t\t\tfmt.Println("{")
\t\t\t}()
\t\t}
\t}
\tif len(ages) == 0 {
\t\treturn
\t} else {
\t\tpanic(1)
\t}
}`,
  "a.zig": `const std = @import("std");

const Point = struct {
    x: i32, // across

    pub fn make(x: i32, y: i32) Point {
        if (x < 0)
            return make(0, y);
        return .{
            .x = switch (x) {
                0 => 1,
                else => x,
            },
        };
    }
};`,
  "a.lua": `local M = {
    name = "end", -- then
}

function M.each(items, action)
    for _, item in ipairs(items) do
        if item == 1 then
            action(item)
        elseif item == 2 then
            endless = true
        else
            pcall(function()
                print(item)
            end)
        end
    end
    repeat
        local x = next(items)
    until x
    if done then return end
    return M
end`,
  "a.py": `class Stack:
    """Holds items:
    newest last."""

    def push(self, item,
             twice=False):  # really:
        names = {
            "a": [
                1,
            ],
        }
        if twice:
            self.push(item)
        elif item:
            return names
        else:
            raise ValueError("no:")
        if (
            twice
        ):
            return
        try:
            total = 1 + \\
                2
        except OSError:
            pass
        finally:
            print(total)`,
  "a.js": `import { join } from "node:path";

export async function load(name) {
    const text = await fetch(\`/\${name}\`) // may fail (
        .then((reply) => {
            return reply.text();
        })
        .catch(() => "");
    const kind = /[{(]/.test(text)
        ? "code"
        : "prose";
    switch (kind) {
        case "code":
            return {
                default: true,
            };
        default: {
            break;
        }
    }
    if (!text)
        return null;
    return text;
}`,
  "a.ts": `type Mode =
    | "normal"
    | "insert";

interface Options {
    readonly mode: Mode; // the first
}

export class Editor<T> {
    constructor(
        private readonly options: Map<string, T>,
    ) {
        const check = (a: number) =>
            a > 1;
        if (
            check(1) &&
            check(2)
        ) {
            throw new Error("no");
        }
    }
}`,
  "a.tsx": `export function List({ items }: Props) {
    const title = "Items"; // shown above
    return (
        <>
            <h1>{title}</h1>
            <ul
                className="list"
                onClick={() => {
                    pick();
                }}
            >
                {items.map((item) => (
                    <li key={item}>
                        It's {item}
                        <br />
                    </li>
                ))}
            </ul>
        </>
    );
}`,
  "a.html": `<!DOCTYPE html>
<html>
    <head>
        <meta charset="utf-8">
        <!-- the look -->
        <style>
            body {
                color: red;
            }
        </style>
        <script>
            function go() {
                return "<div>";
            }
        </script>
    </head>
    <body>
        <p class="a">
            It's (nearly <b>done</b><br>
        </p>
    </body>
</html>`,
  "a.css": `/* wide screens */
@media (min-width: 600px) {
    .box,
    a:hover {
        content: "}";
        margin:
            0 auto;
    }
}`,
  "a.json": `{
    "name": "a[",
    "list": [
        1,
        {
            "deep": true
        }
    ]
}`,
  "a.toml": `[package]
name = "a" # short
authors = [
    "Ada",
]

[[bin]]
path = "main.rs"`,
  "a.yaml": `jobs:
  test: # the only one
    steps:
      - name: "Build"
        run: make
      - plain
      - with:
          script: |
            if x:
            done`,
  "a.md": `# Title

Some *text* and \`code\`:

\`\`\`python
def f():
    return "x"  # why
\`\`\``,
  "a.sh": `#!/bin/sh
greet() {
    if [ -z "$1" ]; then # nobody
        echo done
    elif test -f x
    then
        cat x |
            wc -l
    else
        for name in "$@"; do
            echo "hi $name" \\
                again
        done
    fi
    case $1 in
        a | b)
            echo \${#1}
            ;;
        *) exit 1 ;;
    esac
}`,
};
