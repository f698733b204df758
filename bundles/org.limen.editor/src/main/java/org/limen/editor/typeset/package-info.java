/** Sets a model's equations as a paper would print them. */
package org.limen.editor.typeset;
