package qaprlt2.testing;

import qaprlt2.bound.Monitor;
import qaprlt2.bound.Team;
import qaprlt2.model.Problem;

/** Stands in for the search: it never stops, and takes no solution. */
public record FixedLimit(long limit, Team team) implements Monitor {
  public static final FixedLimit NONE = new FixedLimit(Problem.COST_LIMIT);

  public FixedLimit(long limit) {
    this(limit, new Team());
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
  public void swept() {}
}
