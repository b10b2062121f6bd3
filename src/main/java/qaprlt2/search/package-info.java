/**
 * The branch-and-bound search: open paths, workers, branching and the incumbent. Internal: it may
 * change in any release.
 */
@NullMarked
package qaprlt2.search;

import org.jspecify.annotations.NullMarked;
