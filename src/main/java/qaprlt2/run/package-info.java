/**
 * What lies between the public API and a search: engines, limits, saving and results. Internal: it
 * may change in any release.
 */
@NullMarked
package qaprlt2.run;

import org.jspecify.annotations.NullMarked;
