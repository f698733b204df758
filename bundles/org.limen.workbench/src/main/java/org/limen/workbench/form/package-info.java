/**
 * The Setup page of a scenario. Each part shows what the scenario's text says and turns the user's
 * input into edits of that text. The fields of an analysis are made from its typed settings.
 */
package org.limen.workbench.form;
