package qaprlt2.bound.smooth;

/** The temperatures of levels 2, 1 and 0, in grid units. */
public record Heat(double two, double one, double zero) {
  /** The temperatures that go with that of level 2, on a node of this size. */
  public static Heat of(double two, int size) {
    double one = Tuning.LEVEL_ONE_HEAT * (size - 2) * two;
    return new Heat(two, one, Tuning.LEVEL_ZERO_HEAT * (size - 1) * one);
  }

  /** Where the cooling of levels 1 and 0 starts when a bound is taken. */
  public Heat reheated() {
    return new Heat(two, one * Tuning.REHEAT_ONE, zero * Tuning.REHEAT_ZERO);
  }

  public Heat times(double factor) {
    return new Heat(two * factor, one * factor, zero * factor);
  }

  /** For the blocks of pairs. The momentum prepares the next sweep. */
  public Smoothing levelTwo(int size, double momentum) {
    return Smoothing.of(two, one, size - 2, Tuning.LEVEL_TWO_RELAXATION, momentum);
  }

  /** For the blocks of assignments. */
  public Smoothing levelOne(int size) {
    return Smoothing.of(one, zero, size - 1, Tuning.LEVEL_ONE_RELAXATION, 0);
  }
}
