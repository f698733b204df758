/**
 * Text editors for models and scenarios, as composites over a document. Whoever creates one owns
 * the document and its file.
 */
package org.limen.editor;
