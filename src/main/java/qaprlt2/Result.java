package qaprlt2;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;

/** The end of a run. The solution and the bound are valid whatever the status. */
public interface Result extends Progress {
  /** Why the run ended. */
  Status status();

  /** The bound at the root of the search, if it has one. */
  Optional<BigDecimal> rootBound();

  /** The file that holds this result, for {@link Solver#resume}; empty if none was written. */
  Optional<Path> checkpoint();
}
