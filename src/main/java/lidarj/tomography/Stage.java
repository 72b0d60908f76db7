package lidarj.tomography;

import lidarj.core.util.Progress;

/** A part of the progress bar, between two shares of its length. */
record Stage(double from, double to) {
  static final Stage WHOLE = new Stage(0, 1);

  private static final long TICKS = 1_000_000;

  /** One of several equal parts, counting from 0. */
  Stage part(int index, int count) {
    return new Stage(at(index, count), at(index + 1, count));
  }

  /** The first share of this stage. */
  Stage upTo(double share) {
    return new Stage(from, from + (to - from) * share);
  }

  /** The rest after that share. */
  Stage beyond(double share) {
    return new Stage(upTo(share).to(), to);
  }

  /** The part for one of an unknown number of rounds: half of what the earlier ones left. */
  Stage halved(int round) {
    return beyond(1 - Math.scalb(1.0, -round)).upTo(0.5);
  }

  /** Shows how much of this stage is done, and stops the work if it was cancelled. */
  void advance(int done, int total) {
    Progress.current().advance((long) (TICKS * at(done, total)), TICKS);
  }

  private double at(int done, int total) {
    return from + (to - from) * done / total;
  }
}
