name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The last release is built from the history.
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install a virtual screen
        run: sudo apt-get update && sudo apt-get install -y xvfb xauth fonts-dejavu-core
      - name: Build the last release
        run: bash .ci/build-release
      # The tests that read ../shared skip here. .ci/run runs them too.
      - name: Test, lint and build the Javadoc
        run: mvn --batch-mode --no-transfer-progress verify javadoc:javadoc
      - uses: actions/upload-artifact@v4
        with:
          name: jars
          path: |
            target/LidarJ_.jar
            target/lidarj-batch.jar
