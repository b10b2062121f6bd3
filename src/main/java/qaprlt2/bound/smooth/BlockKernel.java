package qaprlt2.bound.smooth;

/** The two updates that all of the CPU's time goes into. One instance serves one thread. */
interface BlockKernel {
  /** The most lanes that any kernel works on at once. Shorter rows are padded to allow for it. */
  int MAX_LANES = 16;

  /** Takes soft minima out of the rows and then the columns, and shares them with the holder. */
  void soften(Block block, Smoothing smoothing);

  /**
   * Takes the true minima out of the rows and then the columns, which leaves no entry negative.
   *
   * <p>The sums count each new multiplier in full, but what is stored is capped at {@code LIMIT}.
   * Later readers then see entries no larger than they are, which errs on the safe side.
   */
  void harden(Block block);

  /**
   * The room for a row of so many lanes that is stored twice, so that any rotation is contiguous.
   */
  static int stride(int lanes) {
    return lanes + Math.max(lanes, MAX_LANES);
  }

  /** What a lane's holder gives back to each row. */
  static int level(int total, Smoothing smoothing) {
    return clamp((int) ((float) total * smoothing.spread()), -Grid.LIMIT, Grid.LIMIT);
  }

  /** Like the vector code, it lets the floor win where the two limits cross. */
  static int clamp(int value, int floor, int ceiling) {
    return Math.max(Math.min(value, ceiling), floor);
  }
}
