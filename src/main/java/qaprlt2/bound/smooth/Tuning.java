package qaprlt2.bound.smooth;

/** Every tunable number of the smoothed bound. None of them bears on validity, only on speed. */
public final class Tuning {
  static double p(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  /** Level 1's temperature over level 2's, per row of a pair's block. */
  public static final double LEVEL_ONE_HEAT = p("AL", 0.08);

  /** Level 0's temperature over level 1's, per row of an assignment's block. */
  public static final double LEVEL_ZERO_HEAT = p("BE", 0.5);

  public static final double LEVEL_TWO_RELAXATION = p("OM", 1.15);
  public static final double LEVEL_ONE_RELAXATION = p("OM1", 1.3);

  /** Over-relaxation applies to at most this much of a step, in temperatures. */
  public static final double RELAX_LIMIT = p("KAP", 0.7);

  public static final int LEVEL_ONE_PASSES = (int) p("L1", 2);
  public static final int COOLING_PASSES = (int) p("CP", 16);
  public static final double COOLING = p("CO", 0.8);
  public static final int PROBE_PASSES = (int) p("SBI", 2);
  public static final double PROBE_COOLING = p("SBC", 0.6);

  private Tuning() {}

  /** How many rows of facility pairs one thread takes together. */
  static int bandHeight(int size) {
    return (int) p("BAND", size > 22 ? 2 : 1);
  }
}
