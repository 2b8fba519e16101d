/** The second half of `programs.ts`. */
export const MORE_PROGRAMS = {
  "A.java": `import java.util.*;

public class Stack<T> {
    private final List<T> items = new ArrayList<>(); // newest last

    @Override
    public int count(String mode) {
        int total = items.stream()
            .filter(item -> {
                return item != null;
            })
            .count();
        switch (mode) {
            case "none (":
                return 0;
            default:
                break;
        }
        switch (total) {
            case 1 -> log();
            default -> {
                total++;
            }
        }
        if (total > 9)
            return 9;
        return total;
    }
}`,
  "a.cs": `namespace Shop;

public class Cart
{
    public int Total { get; set; } // in cents

    public int Count(string mode)
    {
        var names = new List<string>
        {
            "none {",
        };
        Run(() =>
        {
            names.Clear();
        });
        foreach (var item in names)
        {
            if (item == mode)
                return 1;
        }
        switch (mode)
        {
            case "a":
                return 2;
            default:
                return names
                    .Where(x => x != null)
                    .Count();
        }
    }
}`,
  "a.rb": `module Shop
    class Cart < Base
        def count(mode) # if any
            return 0 if mode.nil?
            items.each do |item|
                puts "end #{item.class}"
            end
            case mode
            when :end
                total = { if: 1 }
            else
                while mode do
                    mode = next_mode
                end
            end
        rescue Error
            items
                .map { |x| x }
                .first
        end

        validates :name,
            presence: true

        def short = 1
    end
end`,
  "a.php": `<?php

class Cart extends Base
{
    public function count(string $mode): int
    {
        $names = [
            'none (', // not yet
        ];
        foreach ($names as $item) {
            if ($item === $mode) {
                return 1;
            }
        }
        return $this
            ->items()
            ->count();
    }
}`,
  "a.kt": `import java.util.*

class Cart(val items: List<String>) {
    var name: String? = null // not yet
        private set

    fun count(mode: Int): Int {
        val total = items
            .filter { item ->
                item != "none {"
            }
            .size
        return when (mode) {
            0 -> total
            1 ->
                total + 1
            else -> {
                if (total > 9)
                    return 9
                total
            }
        }
    }
}`,
  "a.swift": `import Foundation

enum Mode {
    case all
    case none
}

struct Cart {
    var name: String? // not yet

    func count(mode: Mode) -> Int {
        let total = items
            .filter { item in
                item != "none {"
            }
            .count
        switch mode {
        case .all:
            return total
        default:
            return 0
        }
    }
}`,
  "a.scala": `import scala.util.*

object Cart {
    case class Item(name: String) // not yet

    def count(mode: Int): Int = {
        val total = items
            .filter { item =>
                item != "none {"
            }
            .size
        mode match {
            case 0 =>
                log()
                total
            case 1 => 1
            case _ => 0
        }
    }
}`,
  "a.dart": `import 'dart:io';

class Cart extends Base {
    final items = <String>[]; // not yet

    int count(String mode) {
        final box = Box(
            name: 'none (',
            build: () {
                return 1;
            },
        );
        switch (mode) {
            case 'a':
                return 1;
            default:
                return items
                    .where((item) => item != mode)
                    .length;
        }
    }
}`,
  "a.ex": `defmodule Cart do
    def short(x),
        do: x # not yet

    def count(items, mode) do
        total =
            items
            |> Enum.map(fn item ->
                "end #{item}"
            end)
            |> length()
        case mode do
            :end ->
                log()
                total
            _ -> 0
        end
        if total > 9 do
            9
        else
            total
        end
    end
end`,
  "a.hs": `module Main where

data Mode
    = All
    | None

count :: Int -> Int
count total
    | total > 9 = 9 -- at most
    | otherwise = total

main :: IO ()
main = do
    name <- getLine
    case name of
        "none (" -> pure ()
        _ -> print name`,
  "a.nix": `{ pkgs, ... }:
let
    name = "in {"; # not yet
    double = x: x * 2;
    items = [
        pkgs.git
    ];
in
{
    box = {
        total =
            double 2;
    };
}`,
  "a.tf": `resource "box" "main" {
    name = "none {" # not yet
    items = [
        upper(var.name),
    ]
    rule {
        total = 2
    }
}`,
  "a.xml": `<?xml version="1.0"?>
<project name="a > b">
    <!-- not yet -->
    <link>
        <p>text (</p>
        <item
            side="left"
        />
    </link>
    <empty/>
</project>`,
  "a.scss": `@use "sass:math";

$sides: (
    "left": 1px,
);

@mixin box($side) {
    color: red; // not yet
    &:hover {
        content: "}";
    }
}

.item {
    @include box(2px);
    @if $wide {
        width: math.div(1, 2);
    } @else {
        width: 0;
    }
}`,
};
