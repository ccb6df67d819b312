package org.rbsp.storage;

import tools.jackson.databind.JsonNode;

/** A call or draft in the {@link RecordLog}, with its {@link DependencyTracker} fingerprint. */
public record StoredValue(JsonNode value, Provenance origin, String fingerprint) {}
