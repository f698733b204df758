/**
 * What a model's indices were. Indexed lines are written out when the text is read, so members are
 * ordinary states, parameters and formulas with names such as {@code I[north]}. This package says
 * which of them belong together. Start at {@link org.limen.model.Model#groups}.
 */
package org.limen.model.index;
