# A long audit in eight shards. Copy this to .github/workflows/audit.yml in your library,
# and set the three values under env. Set the repository variable MORCHECK_GIT to morcheck's URL.
name: audit

on:
  workflow_dispatch:
  schedule:
    - cron: "17 3 * * 1"

permissions:
  contents: read

env:
  METHOD: bt
  WORKER: python -m morcheck mylibrary:truncate
  TRIES: 10000

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "17"}
      - name: Build morcheck
        env:
          MORCHECK_GIT: ${{ vars.MORCHECK_GIT }}
        run: |
          git clone --depth 1 "$MORCHECK_GIT" source
          source/morcheck --version
          pip wheel --no-deps --wheel-dir tools source/packages/python
          cp source/cli/target/morcheck.jar tools
      - uses: actions/upload-artifact@v4
        with: {name: tools, path: tools}

  shard:
    needs: build
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "17"}
      - uses: actions/setup-python@v5
        with: {python-version: "3.12"}
      - uses: actions/download-artifact@v4
        with: {name: tools, path: "${{ runner.temp }}/tools"}
      - run: pip install . "$RUNNER_TEMP"/tools/*.whl
      - name: Audit one shard
        env:
          SHARD: ${{ matrix.shard }}
          SHARDS: ${{ strategy.job-total }}
        # Exit codes 1 and 3 are verdicts, which are left to the merge.
        run: |
          java -jar "$RUNNER_TEMP/tools/morcheck.jar" audit --method "$METHOD" --worker "$WORKER" \
            --tries "$TRIES" --keep-going --shard "$SHARD/$SHARDS" --json >"shard-$SHARD.json" ||
            { code=$?; [ $code = 1 ] || [ $code = 3 ]; }
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: |
            shard-*.json
            morcheck-cases

  merge:
    needs: shard
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "17"}
      - uses: actions/download-artifact@v4
        with: {merge-multiple: true}
      - name: Merge, and fail on a violation
        run: java -jar morcheck.jar merge shard-*.json --junit audit.xml || [ $? = 3 ]
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: audit
          path: |
            audit.xml
            morcheck-cases
