/**
 * What a model takes from outside its text: the tables that it names, and the choices under which
 * it was read. Another bundle reads the files, as a {@link org.limen.model.data.DataTable.Reader}.
 */
package org.limen.model.data;
