/** Steps of the build, which Maven runs from their source. */
package lidarj.build;
