/**
 * What the search asks of a bound, and what all bounds share. Internal: it may change in any
 * release.
 */
@NullMarked
package qaprlt2.bound;

import org.jspecify.annotations.NullMarked;
