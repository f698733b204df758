/** The dialog in which printed equations become a model. */
package org.limen.workbench.paste;
