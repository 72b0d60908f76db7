/** Lines and tables of text, as people and instruments save them. */
@Internal
package lidarj.io.text;

import lidarj.core.Internal;
