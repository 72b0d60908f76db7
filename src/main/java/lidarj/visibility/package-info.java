/** What an observer sees through a profile of extinction. */
package lidarj.visibility;
