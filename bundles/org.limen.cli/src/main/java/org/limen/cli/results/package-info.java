/** The folder that {@code run --out} fills: its files, their names and their index. */
package org.limen.cli.results;
