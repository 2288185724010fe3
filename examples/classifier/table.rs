//! Reads rows of `id, class, features...` as spreadsheets and editors save them.

use qlp::Rational;

use super::separate::Sample;

const LAYOUT: &str = "each row needs an id, a class and at least one feature";

pub struct Table {
    /// The two class names. The first is that of the first row.
    pub classes: [String; 2],
    pub samples: Vec<Sample>,
}

pub fn read(bytes: &[u8]) -> Result<Table, String> {
    let text = decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
    let mut rows = split(&text)?;
    // Excel reads the delimiter from such a line.
    rows.retain(|(line, fields)| *line > 1 || !fields[0].starts_with("sep="));
    // A header has no number where the features stand.
    if rows.first().is_some_and(|(_, fields)| fields.len() > 2 && fields[2..].iter().all(|f| number(f).is_err())) {
        rows.remove(0);
    }
    let (first_line, width) =
        rows.first().map(|(line, fields)| (line, fields.len())).ok_or("there are no rows of data")?;

    let mut classes: Vec<String> = Vec::new();
    let mut samples = Vec::new();
    for (line, fields) in &rows {
        let [_id, class, features @ ..] = &fields[..] else { return Err(format!("line {line}: {LAYOUT}")) };
        if features.is_empty() || class.is_empty() {
            return Err(format!("line {line}: {LAYOUT}"));
        }
        if fields.len() != width {
            return Err(format!("line {line} has {} fields, but line {first_line} has {width}", fields.len()));
        }
        if !classes.contains(class) {
            classes.push(class.clone());
        }
        if let [first, second, third] = &classes[..] {
            return Err(format!("line {line}: column 2 has a third class, {third:?}, after {first:?} and {second:?}"));
        }
        let point = features.iter().zip(3..).map(|(field, column)| {
            number(field).map_err(|cause| format!("line {line}, column {column}: {field:?}: {cause}"))
        });
        samples.push((point.collect::<Result<_, _>>()?, *class == classes[0]));
    }
    let classes =
        classes.try_into().map_err(|only: Vec<_>| format!("every row has the class {:?}; two are needed", only[0]))?;
    check_decimal_marks(&rows)?;
    Ok(Table { classes, samples })
}

/// `1,001` is about one if the comma is the decimal mark, and about a thousand if it is not.
fn check_decimal_marks(rows: &[(usize, Vec<String>)]) -> Result<(), String> {
    let fields = rows.iter().flat_map(|(line, fields)| fields.iter().skip(2).map(move |field| (line, field)));
    let marked = |mark: char| fields.clone().filter(move |(_, field)| field.contains(mark));
    let may_be_thousands = |field: &str| {
        let (whole, rest) = field.trim_start_matches('-').split_once(',').unwrap_or_default();
        rest.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
    };
    let doubt = match (marked(',').next(), marked('.').next()) {
        (Some((line, field)), Some((other_line, other))) => {
            format!("line {line} has {field:?} and line {other_line} has {other:?}, so the decimal mark is in doubt")
        }
        (Some((line, field)), None) if marked(',').all(|(_, field)| may_be_thousands(field)) => {
            format!("line {line}: the comma in {field:?} may mark decimals or thousands")
        }
        _ => return Ok(()),
    };
    Err(format!("{doubt}; save the numbers with a decimal point and no thousands separator"))
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    let utf16 = |units: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&units.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xFF, 0xFE, units @ ..] => utf16(units, u16::from_le_bytes),
        [0xFE, 0xFF, units @ ..] => utf16(units, u16::from_be_bytes),
        // Older encodings differ from UTF-8 only in letters, which no number has.
        [0xEF, 0xBB, 0xBF, text @ ..] | text => String::from_utf8_lossy(text).into_owned(),
    };
    if text.contains('\0') { Err("this is not a text file; save it as CSV".to_owned()) } else { Ok(text) }
}

/// The line number and the fields of each row that is not blank. Empty fields at the end of a row are dropped.
fn split(text: &str) -> Result<Vec<(usize, Vec<String>)>, String> {
    // Where semicolons or tabs part the fields, commas may be decimal commas, so they count last.
    let last_line = text.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
    let delimiter = [b';', b'\t'].into_iter().find(|mark| last_line.trim().as_bytes().contains(mark)).unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);

    let mut rows = Vec::new();
    for record in reader.from_reader(text.as_bytes()).records() {
        let record = record.map_err(|error| error.to_string())?;
        let mut fields: Vec<String> = record.iter().map(str::to_owned).collect();
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        if let (Some(start), false) = (record.position(), fields.is_empty()) {
            // A record starts where the one before it ended, which is before any blank lines.
            let blank_lines = text.bytes().skip(start.byte() as usize).take_while(|&byte| byte == b'\n').count();
            rows.push((start.line() as usize + blank_lines, fields));
        }
    }
    Ok(rows)
}

fn number(field: &str) -> Result<Rational, qlp::ParseRationalError> {
    field.replace(',', ".").parse()
}
