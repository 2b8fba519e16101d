name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  compile:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, os: ubuntu-24.04 }
          - { target: linux-arm64, os: ubuntu-24.04-arm }
          - { target: macos-x64, os: macos-15-intel }
          - { target: macos-arm64, os: macos-15 }
          - { target: windows-x64, os: windows-2025, suffix: .exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      JUTE_COMMAND: ${{ github.workspace }}/dist/jute-${{ matrix.target }}${{ matrix.suffix }}
      JUTE_RELEASE_URL: ${{ github.server_url }}/${{ github.repository }}/releases/download/${{ github.ref_name }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno install --frozen
      - run: deno task compile ${{ matrix.target }}
      - name: The tag is the executable's version
        run: test "$("$JUTE_COMMAND" --version)" = "jute ${GITHUB_REF_NAME#v}"
      - run: deno task test:platforms ${{ matrix.target }}
      - if: matrix.target == 'windows-x64'
        run: deno task package windows-x64
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist/

  publish:
    needs: compile
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
      - name: Gather the files
        run: |
          mkdir release
          cp ./*/jute-* linux-x64/NOTICES.txt linux-x64/install.sh release/
          cat ./*/SHA256SUMS > release/SHA256SUMS
          tar -czf release/completions-and-man.tar.gz -C linux-x64 share
          cd release && sha256sum --check SHA256SUMS
      - name: Attach them to the release
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" release/* --clobber
