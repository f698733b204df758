/**
 * The installed models and examples, and the bundles that carry them.
 *
 * <p>A model bundle is an OSGi bundle whose {@code Limen-Models} header names its folder of model
 * and scenario files. Installed bundles are kept unpacked, so every entry is an ordinary file and
 * reading them needs no framework. Start at {@link org.limen.catalog.Catalog}.
 */
package org.limen.catalog;
