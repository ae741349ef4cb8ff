package org.cepstra.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.bench.LogChart.Point;

/** A {@link DevicesReport} as one HTML file to share. It has no script, and loads nothing else. */
record DevicesPage(DevicesReport report) {
    private static final int COLOURS = 5;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <title>Cepstra: CPU and devices</title><style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 72rem;
              margin: 2rem auto; padding: 0 1rem }
            p { max-width: 48rem } h2 { margin-top: 2.2rem } figure { margin: 0 } figcaption { font-weight: 600 }
            .wide { overflow-x: auto } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .3rem .7rem; border-bottom: 1px solid #d8dde3; text-align: right }
            th:first-child, td:first-child { text-align: left } td { white-space: nowrap }
            .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(20rem, 1fr)); gap: 1.2rem }
            .roofline { max-width: 34rem; margin-top: 1rem } .key { padding: 0; list-style: none; font-weight: 600 }
            svg text { font-size: 12px; fill: #4b5561 } .grid { stroke: #e3e7eb } circle { fill: currentColor }
            polyline { fill: none; stroke: currentColor; stroke-width: 2 } .cpu polyline { stroke-dasharray: 5 3 }
            .cpu { color: #57606a } .side0 { color: #0072b2 } .side1 { color: #d55e00 } .side2 { color: #007f5c }
            .side3 { color: #b0508a } .side4 { color: #9a6b00 }
            </style></head><body><h1>Cepstra: CPU and devices</h1>
            """;

    String html() {
        StringBuilder page = new StringBuilder(HEAD);
        page.append(paragraph(report.machine() + ". " + report.method()
                + " Every answer was first checked against the reference backend. Made by bin/bench devices."));
        page.append("<ul class='key'><li class='cpu'>╌╌ " + escape(report.cpu().name()) + "</li>");
        for (int i = 0; i < report.devices().size(); i++) {
            page.append("<li class='" + style(i) + "'>━━ Device " + i + ": "
                    + escape(report.devices().get(i).name()) + "</li>");
        }
        page.append("</ul>");
        report.failures().forEach(failure -> page.append(paragraph("Not measured: " + failure)));

        page.append("<h2>Side by side</h2>")
                .append(paragraph("Each time is for one item, at the best size of batch. A device's time includes"
                        + " sending the input and reading the result, but not starting it. A device overtakes the CPU"
                        + " at the least size from which it stays faster than the CPU's best up to that size."))
                .append(sideBySide())
                .append("<h2>Throughput against batch size</h2><div class='charts'>");
        report.cpu().results().forEach(result -> page.append(throughput(result.workload())));
        page.append("</div>");
        for (int i = 0; i < report.devices().size(); i++) {
            page.append(limits(i));
        }
        return page.append("</body></html>\n").toString();
    }

    private String sideBySide() {
        List<String> head = new ArrayList<>(List.of("Job", "Item", "CPU"));
        for (int i = 0; i < report.devices().size(); i++) {
            head.addAll(List.of("Device " + i, "Speed-up", "Overtakes the CPU"));
        }
        return table(head, report.cpu().results().stream().map(onCpu -> {
            DeviceWorkload workload = onCpu.workload();
            List<String> row =
                    new ArrayList<>(List.of(workload.title, workload.item, Report.time(1 / onCpu.bestRate())));
            for (Survey device : report.devices()) {
                Survey.Result result = device.result(workload);
                row.add(Report.time(1 / result.bestRate()));
                row.add(Report.figure(result.bestRate() / onCpu.bestRate()) + " x");
                row.add(report.overtakes(result));
            }
            return row;
        }));
    }

    private String throughput(DeviceWorkload workload) {
        LogChart chart = new LogChart().curve("cpu", points(report.cpu().result(workload)));
        for (int i = 0; i < report.devices().size(); i++) {
            chart.curve(style(i), points(report.devices().get(i).result(workload)));
        }
        return "<figure><figcaption>" + workload.title + "</figcaption>"
                + chart.svg(workload.item + "s in a batch", workload.item + "s a second") + "</figure>";
    }

    private static List<Point> points(Survey.Result result) {
        return result.points().stream()
                .map(point -> new Point(point.batch(), point.rate(), ""))
                .toList();
    }

    /** A roofline: no kernel can pass the peak, nor the bandwidth times its operations for each byte. */
    private String limits(int index) {
        Survey device = report.devices().get(index);
        double peak = device.peakFlops() / 1e9;
        double bandwidth = device.bandwidth() / 1e9;
        double ridge = peak / bandwidth;
        LogChart chart = new LogChart()
                .line(
                        "cpu",
                        List.of(
                                new Point(Math.min(1, ridge), Math.min(peak, bandwidth), ""),
                                new Point(ridge, peak, ""),
                                new Point(Math.max(1000, ridge), peak, "")));
        List<List<String>> rows = new ArrayList<>();
        for (Survey.Result result : device.results()) {
            DeviceWorkload workload = result.workload();
            double gigaflops = result.residentRate() * workload.flopsPerItem / 1e9;
            double gigabytes = result.residentRate() * workload.bytesPerItem / 1e9;
            String number = Integer.toString(rows.size() + 1);
            chart.curve(style(index), List.of(new Point(gigaflops / gigabytes, gigaflops, number)));
            rows.add(List.of(
                    number + ". " + workload.title,
                    Report.time(1 / result.residentRate()),
                    Report.figure(gigaflops),
                    Math.round(100 * gigaflops / peak) + "%",
                    Report.figure(gigabytes),
                    Math.round(100 * gigabytes / bandwidth) + "%",
                    result.againstPeer()));
        }
        return "<h2>Device " + index + " against its limits</h2>"
                + paragraph("The device's measured peak is " + Report.figure(peak) + " GFLOP/s, and its measured"
                        + " bandwidth is " + Report.figure(bandwidth)
                        + " GB/s. These times are for a full batch that is"
                        + " already on the device. Operations are the customary count for the job, and bytes are its"
                        + " input and output. A peer's ratio is its time over Cepstra's. The peers are clFFT and"
                        + " CLBlast, where they are installed. CLBlast's sgemm writes the product of every vector with"
                        + " every codeword, and does not look for the nearest.")
                + table(List.of("Job", "Time", "GFLOP/s", "Of peak", "GB/s", "Of bandwidth", "Peer"), rows.stream())
                + "<figure class='roofline'><figcaption>Roofline: the dashed line is the device's limit</figcaption>"
                + chart.svg("operations for each byte", "GFLOP/s") + "</figure>";
    }

    private static String style(int device) {
        return "side" + device % COLOURS;
    }

    private static String table(List<String> head, Stream<List<String>> rows) {
        return rows.map(row -> row("td", row))
                .collect(Collectors.joining("", "<div class='wide'><table>" + row("th", head), "</table></div>"));
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escape(cell).replaceFirst(" us$", " µs") + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String paragraph(String text) {
        return "<p>" + escape(text) + "</p>\n";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
