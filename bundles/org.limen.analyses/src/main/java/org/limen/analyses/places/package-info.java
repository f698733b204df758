/** Maps of any value by place, from a GeoJSON file whose features are named as a set's members. */
package org.limen.analyses.places;
