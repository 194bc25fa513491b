//! The file formats of the public packing and scheduling benchmarks.

use crate::read::{Cells, Fault, Offer, Question, Reading, answers, text::lines};

/// A file of bare numbers with fewer items than this is taken for a plain list, unless its name says otherwise.
const LEAST_ITEMS: usize = 10;

answers! {
    enum Format for Question::Format;
    Benchmark: "benchmark", "A benchmark instance";
    Plain: "plain", "Only weights";
}

enum Setting<'a> {
    Capacity(&'a str),
    Machines(&'a str),
}

struct Instance<'a> {
    name: String,
    setting: Setting<'a>,
    /// Each size, and its quantity if it has one.
    items: Vec<[&'a str; 2]>,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    const END_OF_FILE: char = '\u{1a}';
    text.split(|c: char| c.is_whitespace() || c == END_OF_FILE).filter(|word| !word.is_empty())
}

fn once_each<'a>(sizes: &[&'a str]) -> Vec<[&'a str; 2]> {
    sizes.iter().map(|&size| [size, ""]).collect()
}

/// Falkenauer's format has the number of instances, and then for each a name, `capacity n best`, and n sizes.
fn falkenauer<'a>(words: &[&'a str]) -> Option<Vec<Instance<'a>>> {
    let (count, mut rest) = words.split_first()?;
    let mut instances = Vec::new();
    while let [name, capacity, n, _best, after @ ..] = rest {
        let (sizes, after) =
            after.split_at_checked(n.parse().ok()?).filter(|_| name.starts_with(char::is_alphabetic))?;
        let name = name.to_string();
        instances.push(Instance { name, setting: Setting::Capacity(capacity), items: once_each(sizes) });
        rest = after;
    }
    (rest.is_empty() && !instances.is_empty() && count.parse() == Ok(instances.len())).then_some(instances)
}

/// Schwerin's and Wäscher's format has, for each instance, a quoted name, the number of sizes, the capacity, and `size
/// count` lines.
fn waescher<'a>(text: &'a str) -> Option<Vec<Instance<'a>>> {
    let parts: Vec<&str> = text.trim_start().strip_prefix('\'')?.split('\'').collect();
    let instance = |part: &[&'a str]| {
        let words: Vec<&str> = words(part.get(1)?).collect();
        let [sizes, capacity, pairs @ ..] = &words[..] else { return None };
        let (items, []) = pairs.as_chunks() else { return None };
        let name = part[0].replace(' ', "");
        let instance = Instance { name, setting: Setting::Capacity(capacity), items: items.to_vec() };
        (sizes.parse() == Ok(items.len())).then_some(instance)
    };
    parts.chunks(2).map(instance).collect()
}

/// Files with one instance. Scholl's format is n, the capacity and n sizes; the makespan format is the number of
/// machines, n and n lengths.
fn single<'a>(name: &str, words: &[&'a str]) -> Option<Vec<Instance<'a>>> {
    let [first, second, sizes @ ..] = words else { return None };
    let number = |word: &str| word.parse::<u64>().ok();
    let n = sizes.len() as u64;
    let is_long_enough = sizes.len() >= LEAST_ITEMS || name.to_lowercase().ends_with(".bpp");
    if !is_long_enough || ![number(first)?, number(second)?].contains(&n) {
        return None;
    }
    let largest = sizes.iter().map(|size| number(size)).collect::<Option<Vec<_>>>()?.into_iter().max()?;
    let setting = match (number(first)?, number(second)?) {
        (count, capacity) if count == n && capacity >= largest => Setting::Capacity(second),
        (machines, count) if count == n && (2..n).contains(&machines) => Setting::Machines(first),
        _ => return None,
    };
    Some(vec![Instance { name: name.into(), setting, items: once_each(sizes) }])
}

fn instances<'a>(name: &str, text: &'a str) -> Option<Vec<Instance<'a>>> {
    let (_, first) = lines(text).next()?;
    if !first.starts_with('\'') && !first.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') {
        return None;
    }
    let words: Vec<&str> = words(text).collect();
    waescher(text).or_else(|| falkenauer(&words)).or_else(|| single(name, &words))
}

impl Reading<'_> {
    /// Gives `None` if the text is not a benchmark. The instance's capacity or machine count goes into the preview's
    /// values.
    pub(super) fn benchmark(&mut self, name: &str, text: &str) -> Result<Option<Cells>, Fault> {
        let Some(instances) = instances(name, text) else { return Ok(None) };
        if self.choose(Format::Benchmark)? == Format::Plain {
            return Ok(None);
        }
        let instance = &instances[self.instance(&instances)?];
        let values = &mut self.preview.values;
        let setting = match instance.setting {
            Setting::Capacity(capacity) => {
                values.set("goal", "count".into());
                values.set("boxes.capacity", format!("{capacity}*"));
                format!("capacity = {capacity}")
            }
            Setting::Machines(k) => {
                values.set("goal", "makespan".into());
                values.set("k", k.into());
                format!("k = {k}")
            }
        };
        self.note(format!("The file was read as a benchmark instance, with {setting}."));
        let mut cells = Cells::headed(&["weight", "quantity"])?;
        for (index, item) in instance.items.iter().enumerate() {
            cells.push(index + 1, *item)?;
        }
        Ok(Some(cells))
    }

    /// Asks which instance to read. A name may occur twice, so each is also known by its number.
    fn instance(&mut self, instances: &[Instance]) -> Result<usize, Fault> {
        let [first, .., last] = instances else { return Ok(0) };
        let wanted = self.given(Question::Instance).unwrap_or("");
        let numbered = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let named = instances.iter().position(|instance| instance.name == wanted);
        let chosen = named.or(numbered.filter(|&index| index < instances.len()));
        let number = |index: usize| (index + 1).to_string();
        let offers = instances.iter().enumerate().map(|(index, instance)| Offer::new(number(index), &instance.name));
        self.offer(Question::Instance, offers.collect(), chosen.map(number).as_deref());
        chosen.ok_or_else(|| {
            let range = format!("{} instances, from {} to {}", instances.len(), first.name, last.name);
            Fault::from(format!("The file holds {range}. Say which instance, by name or number"))
                .asking(Question::Instance)
        })
    }
}
