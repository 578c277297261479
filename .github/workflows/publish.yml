# Rebuilds the site from the agency's feed each week, and publishes it to GitHub Pages. See docs/publishing.md.
name: Publish

on:
  schedule:
    - cron: '23 10 * * 6'
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    # Nothing is published until the repository's FEED variable names a feed.
    if: vars.FEED != ''
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Restore the last site, whose files open pages may still ask for
        uses: actions/cache@v4
        with:
          path: site
          key: site-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: site-
      - name: Build
        env:
          FEED: ${{ vars.FEED }}
          BASEMAP: ${{ vars.BASEMAP }}
          MAP_STYLE: ${{ vars.MAP_STYLE }}
          LIVE_URL: ${{ vars.LIVE_URL }}
        run: >-
          npm run -s cli -- build "$FEED" --out site --refuse-expired
          ${BASEMAP:+--basemap "$BASEMAP"}
          ${MAP_STYLE:+--map-style "$MAP_STYLE"}
          ${LIVE_URL:+--live-url "$LIVE_URL"}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  # A feed that is refused fails the build, so this does not run and the last good site stays up.
  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4

  # GitHub turns a schedule off after 60 quiet days. This needs no other job, so a run of refused feeds does not end it.
  keep-schedule:
    if: vars.FEED != '' && github.event_name == 'schedule'
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - run: sh .github/keep-schedule.sh
