name: nightly

on:
  schedule:
    - cron: "17 1 * * *"
  workflow_dispatch:

permissions:
  contents: read

# Two runs at once would each save half of the night's corpus.
concurrency: nightly

jobs:
  campaign:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 350
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git zstd
      - uses: actions/checkout@v4
      # A cache cannot be changed, so each night saves a new one and restores the latest.
      - uses: actions/cache/restore@v4
        with:
          path: out/campaign/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-
      - run: >
          ./run fuzz --time 5h --seed "$GITHUB_RUN_NUMBER" --out out/campaign
          --junit out/campaign.xml --html out/campaign.html
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: out/campaign/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
      - run: ./run verify --level 2 --html out/verify.html
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: campaign
          path: |
            out/*.xml
            out/*.html
            out/campaign/findings
