/** Problems, assignments, exact costs and symmetry. Internal: it may change in any release. */
@NullMarked
package qaprlt2.model;

import org.jspecify.annotations.NullMarked;
