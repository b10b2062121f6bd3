package qaprlt2.bound;

import qaprlt2.model.Problem;

/** Stands in for the search: it never stops, and takes no solution. */
public record FixedLimit(long limit, Team team, Runnable afterSweep) implements Monitor {
  /** Wants every solution, so that nothing is pruned or eliminated. */
  public static final FixedLimit NONE = new FixedLimit(Problem.COST_LIMIT);

  public FixedLimit(long limit) {
    this(limit, new Team(), () -> {});
  }

  @Override
  public boolean stopped() {
    return false;
  }

  @Override
  public void offer(int[] assignment) {}

  @Override
  public void proved(long bound) {}

  @Override
  public void swept() {
    afterSweep.run();
  }
}
