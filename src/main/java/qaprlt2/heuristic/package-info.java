/** Good solutions, quickly. Internal: it may change in any release. */
@NullMarked
package qaprlt2.heuristic;

import org.jspecify.annotations.NullMarked;
