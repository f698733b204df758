/** Tables from files as people save them. {@link DataFile} is the way in for plain needs. */
package org.limen.tables;
