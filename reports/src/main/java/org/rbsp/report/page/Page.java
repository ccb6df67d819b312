package org.rbsp.report.page;

import java.util.List;

/** The content of a report, as plain text and chart descriptions. */
public record Page(String title, String subtitle, List<Section> sections) {}
