/** The formats of files, each as rows of text: delimited text and workbooks. */
package org.limen.tables.file;
