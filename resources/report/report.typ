// The report's layout. Everything in report.json is a string, shown as it is and never evaluated.
#let data = json("report.json")

#let accent = rgb("#0b5a8a")
#let muted = luma(90)
#let tint = luma(245)
#let hairline = 0.4pt + luma(205)
#let small = 8.8pt
#let (side-margin, top-margin) = (18mm, 20mm)

#let shortened(words, most) = {
  let letters = words.clusters()
  if letters.len() <= most { words } else { letters.slice(0, most).join() + "…" }
}

#set document(title: data.title, author: data.author)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, number-width: "tabular", ligatures: false)
#set par(leading: 0.58em, spacing: 0.9em)
#set page(
  paper: data.paper,
  margin: (x: side-margin, y: top-margin),
  header: context if here().page() > 1 {
    set text(small, muted)
    grid(columns: (1fr, auto), gutter: 1em, shortened(data.title, 60), if data.system != data.title { data.system })
  },
  footer: context {
    set text(small, muted)
    [#data.program #h(1fr) Page #here().page() of #counter(page).final().first()]
  },
)

// A word too long for any column may break anywhere rather than run off the page.
#show regex("[!-~\p{Latin}\p{Greek}\p{Cyrillic}]{26,}"): it => it.text.clusters().map(box).join()
#show regex(data.amount): box
#show heading.where(level: 1): it => block(
  above: 2.2em, below: 0.9em, width: 100%, sticky: true, inset: (bottom: 5pt), stroke: (bottom: 0.8pt + accent),
  text(15pt, accent, [#counter(heading).display("1") #h(0.5em) #it.body]),
)
#show heading.where(level: 2): it => block(above: 1.4em, below: 0.7em, sticky: true, text(11.5pt, accent, it.body))
#set heading(numbering: (..numbers) => if numbers.pos().len() == 1 { str(numbers.at(0)) })

#let caption(title) = block(above: 1.3em, below: 0.6em, sticky: true, text(9.8pt, weight: "bold", title))
#let longest(cells) = calc.max(0, ..cells.map(cell => cell.clusters().len()))

#let panel(body, edge: accent) = block(
  width: 100%, fill: tint, inset: (x: 9pt, y: 8pt), stroke: (left: 2pt + edge), text(9.8pt, body),
)

// Labels and values, read down two columns unless a value is long.
#let figures(rows) = {
  set text(9.3pt)
  let pair((label, value)) = grid(columns: (1fr, auto), gutter: 8pt, label, align(right, value))
  let ruled = table.with(inset: (x: 0pt, y: 3.2pt), stroke: (bottom: hairline, rest: none))
  let (short, long) = (true, false).map(fits => rows.filter(row => (row.at(1).clusters().len() <= 30) == fits))
  let groups = short.chunks(44).map(group => {
    let half = calc.ceil(group.len() / 2)
    let cells = range(half).map(i => (
      pair(group.at(i)),
      if i + half < group.len() { pair(group.at(i + half)) } else { table.cell(stroke: none)[] },
    ))
    block(breakable: false, spacing: 0pt, ruled(columns: (1fr, 1fr), column-gutter: 9mm, ..cells.flatten()))
  })
  block(above: 0.8em, below: 1.1em, {
    if long.len() > 0 {
      let lines = ruled(columns: (1fr, 2fr), align: (left, right), ..long.flatten())
      block(spacing: 0pt, sticky: short.len() > 0, lines)
    }
    groups.join()
  })
}

// A tree from app/report/equations.py.
#let formula(node) = {
  let kind = node.first()
  let inner(index) = if node.at(index) != none { formula(node.at(index)) }
  let letters(words) = words.codepoints().map(letter => [#symbol(letter)]).join()
  if kind == "row" {
    node.at(1).map(formula).join()
  } else if kind == "frac" {
    math.frac([#inner(1)], [#inner(2)])
  } else if kind == "attach" {
    math.attach([#inner(1)], b: inner(2), t: inner(3))
  } else if kind == "root" {
    math.sqrt([#inner(1)])
  } else if kind == "fence" {
    math.lr(letters(node.at(1)) + inner(2) + letters(node.at(3)))
  } else if kind == "gap" {
    h(1em)
  } else if kind == "space" {
    h(if node.at(1) == "wide" { 0.35em } else { 0.17em })
  } else if kind == "op" {
    if node.at(1) == "Σ" { math.inline(sym.sum) } else { letters(node.at(1)) }
  } else if kind == "var" {
    let marked = node.at(1).clusters()
    marked.map(it => if it.ends-with("\u{304}") { math.macron(symbol(it.codepoints().first())) } else { letters(it) }).join()
  } else {
    math.upright(node.at(1))
  }
}

#let equations(rows) = block(breakable: rows.len() > 6, table(
  columns: (1.4fr, 1fr), inset: (x: 5pt, y: 5.5pt), align: horizon, stroke: (bottom: hairline, rest: none),
  fill: (x, _) => if x == 0 { tint },
  ..rows.map(((tree, meaning)) => (
    table.cell(breakable: false, layout(room => {
      let line = text(9.5pt, math.equation(block: true, formula(tree)))
      show math.equation: set align(left)
      let width = measure(line).width
      scale(calc.min(1, room.width / calc.max(width, 1pt)) * 100%, reflow: true, box(width: width, line))
    })),
    text(9.3pt, meaning),
  )).flatten(),
))

// The unit goes on a line of its own.
#let heading-cell(column) = strong(column.heading.replace(regex(" (\(\S+\))$"), m => "\n" + m.captures.first()))

// The width that a column must have, and the width that would spare its cells any wrapping.
#let column-widths(column) = {
  let wide(words) = measure(text(small, words)).width + 9pt
  let cell = column.cells.fold("", (best, cell) => if cell.len() > best.len() { cell } else { best })
  let unwrapped = if column.numeric { wide(strong(cell)) } else { wide(cell) + 9pt }
  let words = column.heading.split(regex("[ -]")).map(word => wide(strong(shortened(word, 26))) + if column.numeric { 0pt } else { 6pt })
  let least = calc.max(calc.min(unwrapped, 38mm), wide(strong(column.heading)) / 4, ..words)
  (least: calc.min(least, 50mm), wanted: calc.min(calc.max(least, unwrapped), 150mm))
}

#let columns-table(columns, size) = context {
  let count = columns.first().cells.len()
  let last = if count > 0 { columns.first().cells.last() }
  let (widths, whole) = (columns.map(column-widths), page.width - 2 * side-margin)
  let (least, wanted) = (widths.map(w => w.least).sum(), widths.map(w => w.wanted).sum())
  // Room goes first to text that would wrap, then equally to all. With too little, the type shrinks.
  let granted = calc.clamp((whole - least) / calc.max(wanted - least, 0.1pt), 0, 1)
  let spare = calc.max(0pt, whole - wanted) / columns.len()
  let row(index) = columns.map(column => column.cells.at(index))
  set text(size * calc.min(1, whole / least))
  set table.cell(breakable: longest(columns.map(column => column.cells).flatten()) > 400)
  block(above: 0.6em, below: 1.2em, breakable: count > 22 or size < small or columns.any(column => longest(column.cells) > 200), table(
    columns: widths.map(w => (w.least + granted * (w.wanted - w.least) + spare) / whole * 1fr),
    align: (x, y) => (if columns.at(x).numeric { right } else { left }) + if y == 0 { bottom } else { top },
    inset: (x, _) => (
      y: 3.1pt * calc.pow(size / small, 2), right: 3pt,
      left: if x > 0 and columns.at(x - 1).numeric and not columns.at(x).numeric { 12pt } else if x > 0 { 5.5pt } else { 3pt },
    ),
    stroke: none,
    fill: (_, y) => if y > 0 and calc.even(y) { tint },
    if columns.all(column => column.heading == "") { table.hline(stroke: 0.7pt) } else {
      table.header(table.hline(stroke: 0.7pt), ..columns.map(heading-cell), table.hline(stroke: 0.4pt))
    },
    ..range(count - 1).map(row).flatten(),
    ..if last == "Year" { (table.hline(stroke: 0.4pt), ..row(-1).map(strong)) } else if count > 0 { row(-1) },
    table.hline(stroke: 0.7pt),
  ))
}

#let chart(item) = block(breakable: false, above: 1.3em, {
  caption(item.title)
  image(item.picture, width: 100%, alt: item.title)
})

#let shown(item, size: small) = if item.kind == "heading" {
  heading(level: 2, item.text)
} else if item.kind == "paragraph" {
  par(item.text)
} else if item.kind == "notes" {
  let notes = item.items
  let body = if notes.len() == 1 { notes.first() } else { list(spacing: 0.8em, ..notes) }
  block(breakable: notes.len() > 6, panel(edge: rgb("#d55e00"), body))
} else if item.kind == "figures" {
  figures(item.rows)
} else if item.kind == "equations" {
  equations(item.rows)
} else if item.kind == "table" {
  for (index, part) in item.parts.enumerate() {
    if item.title != "" { caption(if index == 0 { item.title } else { item.title + " (continued)" }) }
    columns-table(part, size)
  }
} else {
  chart(item)
}

// Inputs follow the contents and end on the next page, in smaller type if need be.
#let inputs(blocks) = context {
  let (width, room) = (page.width - 2 * side-margin, page.height - 2 * top-margin)
  let body(size) = blocks.map(item => shown(item, size: size)).join()
  let others = 95mm // the contents, the heading, and what a page break wastes
  let size = (small, 8.2pt, 7.6pt).find(size => measure(block(width: width, body(size))).height + others <= 2 * room)
  body(if size == none { 7pt } else { size })
}

// Exactly one page: what is too long is set wider, and shrunk to fit.
#let one-page(body) = layout(room => {
  let fits(share) = measure(block(width: room.width / share, body)).height * share <= room.height - 1pt
  let share = range(100, 29, step: -3).map(percent => percent / 100).find(fits)
  if share == none { share = 0.3 }
  scale(share * 100%, reflow: true, block(width: room.width / share, body))
})

#one-page[
  #grid(
    columns: (1fr, auto), gutter: 8mm, align: (left + bottom, right + top),
    {
      if data.system != data.title { text(10.5pt, accent, data.system) }
      block(above: 0.7em, text(if data.title.clusters().len() > 44 { 17pt } else { 23pt }, weight: "bold", data.title))
    },
    if data.logo != none {
      context {
        let natural = measure(image(data.logo))
        image(data.logo, width: calc.min(48mm, 17mm * (natural.width / natural.height)), alt: "Logo")
      }
    },
  )
  #block(width: 100%, above: 12pt, below: 1.3em, inset: (top: 7pt), stroke: (top: 0.8pt + accent), grid(
    columns: (auto,) * data.particulars.len(), column-gutter: 6mm, row-gutter: 5pt,
    ..data.particulars.map(row => text(small, muted, row.at(0))),
    ..data.particulars.map(row => text(9.8pt, row.at(1))),
  ))
  #for words in data.description.filter(words => words != "") { par(words) }
  #align(center, image(data.drawing.picture, width: 150mm, alt: data.drawing.title))
  #if data.headline.len() > 0 {
    grid(
      columns: (1fr,) * data.headline.len(), column-gutter: 3mm, fill: tint, inset: 8pt,
      ..data.headline.map(((label, value, remark)) => {
        text(9.5pt, muted, label)
        block(above: 0.65em, below: 0.65em, text(if value.clusters().len() > 16 { 12pt } else { 16pt }, weight: "bold", value))
        text(small, muted, remark)
      }),
    )
    block(above: 1.3em, below: 1.3em, list(spacing: 0.95em, ..data.answers))
  }
  #if data.chart != none { chart(data.chart) }
  #panel[*How far to trust it.* #data.trust]
  #text(small, muted, data.at("sources", default: ""))
]

#if "brief" in data {
  pagebreak()
  one-page(data.brief.map(item => shown(item)).join())
}

#if data.at("sections", default: ()).len() > 0 {
  pagebreak()
  if data.sections.len() > 3 {
    set text(9.8pt)
    caption[Contents]
    block(columns(2, gutter: 9mm, context {
      let entries = query(heading.where(level: 1)).enumerate(start: 1)
      for (number, entry) in entries {
        block(spacing: 0.6em, link(entry.location())[
          #box(width: 1.5em)[#number]#entry.body #box(width: 1fr, repeat(gap: 2pt, text(muted)[.])) #entry.location().page()
        ])
        if number == calc.ceil(entries.len() / 2) { colbreak() }
      }
    }))
  }
  for section in data.sections {
    heading(level: 1, section.title)
    if section.title == "Inputs" {
      inputs(section.blocks)
      continue
    }
    // A section's opening words stay with what follows, and a short section of words stays whole.
    let words = section.blocks.map(item => item.at("text", default: item.at("items", default: ()).join()))
    let is-short = none not in words and words.join().len() < 1500
    for (index, item) in section.blocks.enumerate() {
      let follows-heading = index == 0 or section.blocks.at(index - 1).kind == "heading"
      let is-tied = index + 1 < words.len() and (is-short or (words.at(index) != none and follows-heading))
      if is-tied and item.kind != "heading" { block(sticky: true, shown(item)) } else { shown(item) }
    }
  }
}
