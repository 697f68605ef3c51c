# Draws how a GDC04212 and a host are wired to a board:
#
#   awk -f fpga/boards/diagram.awk fpga/boards/hx8k.pins >docs/images/hx8k.svg

function text(x, y, anchor, words) {
  printf "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y + 4, anchor, words
}
function wire(path) { printf "<path d=\"%s\"/>\n", path }
function dot(x, y) { printf "<circle cx=\"%d\" cy=\"%d\" r=\"2.5\"/>\n", x, y }
function box(x, top, bottom, title) {
  printf "<rect x=\"%d\" y=\"%d\" width=\"150\" height=\"%d\" rx=\"6\"/>\n", x, top, bottom - top
  text(x + 75, top + 16, "middle", "<tspan font-weight=\"bold\">" title "</tspan>")
}
function ends(y, left, name, right) {
  text(152, y, "end", left)
  text(170, y - 10, "start", name)
  text(558, y, "start", right)
}

function electrode(y, signal, glass_pin) {
  ends(y, place[signal], toupper(signal), "pin " glass_pin)
  wire("M160 " y "h100m0 -5h40v10h-40zm40 5h250")
  dot(400, y)
  wire("M400 " y "v9m-8 0h16m-16 4h16m-8 0v6m-6 0h12l-6 6z")
}

function bus_line(y, signal, name) {
  ends(y, place[signal], "", name)
  wire("M160 " y "h390")
}

function pull_up(x, y) {
  dot(x, y)
  wire("M" x " " y "V" host_top + 16 "m-5 0v-26h10v26zm5 -26v-8")
}

$1 ~ /^(name|ground|supply|avoid|caution)$/ { setting[$1] = substr($0, index($0, $2)); next }
!/^#/ && NF > 2 { for (i = 3; i <= NF; i++) place[$i] = $1 }

END {
  host_top = 520
  print "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"710\" height=\"680\" " \
        "viewBox=\"0 0 710 680\">"
  print "<style>text{font:13px sans-serif}path{fill:none;stroke:#222}" \
        "rect{fill:#eef2f6;stroke:#222}</style>"
  print "<rect width=\"710\" height=\"680\" style=\"fill:#fff;stroke:none\"/>"
  box(10, 10, 670, setting["name"])
  box(550, 10, 470, "GDC04212")
  box(550, host_top - 10, 670, "Host, if any")

  text(280, 26, "middle", "2.2 kΩ")
  text(400, 26, "middle", "4.7 nF to GND")
  for (n = 0; n < 12; n++) electrode(56 + 35 * n, n < 4 ? "com" n : "s" n - 4, n + 1)

  text(152, host_top - 18, "end", "3.3 V, " setting["supply"])
  wire("M160 " host_top - 18 "h160")
  dot(280, host_top - 18)
  pull_up(280, host_top + 36)
  pull_up(320, host_top + 60)
  text(334, host_top + 3, "start", "4.7 kΩ, for I2C")
  bus_line(host_top + 36, "scl", "SCL or WR")
  bus_line(host_top + 60, "sda", "SDA, SD or DATA")
  bus_line(host_top + 84, "csb", "CSB or CS, not I2C")
  bus_line(host_top + 108, "inhb", "INHb or RD, if any")
  place["ground"] = "GND, " setting["ground"]
  bus_line(host_top + 132, "ground", "GND")
  if ("avoid" in setting) {
    text(355, 666, "middle", "<tspan fill=\"#b00020\">Keep clear: " setting["avoid"] "</tspan>")
  }
  print "</svg>"
}
