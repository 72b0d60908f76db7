/** The one-step report: what to open, what to say of the results, and the page that says it. */
@Internal
package lidarj.report;

import lidarj.core.Internal;
