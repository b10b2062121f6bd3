/** Results for people to read, as text or as a web page. Internal: it may change in any release. */
@NullMarked
package qaprlt2.report;

import org.jspecify.annotations.NullMarked;
