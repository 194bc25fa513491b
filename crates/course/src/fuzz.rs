//! Seeded mutation fuzzing of everything that reads users' input. `FUZZ_ROUNDS` makes a run longer.

use std::io::{self, Cursor, Write};

use evenkeel_import::{
    link::Link,
    read::{Source, items, schedule},
    values::Values,
};
use evenkeel_jobs::list::Task;
use evenkeel_model::Request;
use evenkeel_scene::{View, motion::Reel};
use fastrand::Rng;
use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

use crate::LESSONS;

/// Text that means something to one reader or another, with `|` between the pieces.
const PIECES: &str = "0|1|7|-|.|,|;|:|/| |\t|\n|\r|\"|'|{|}|[|]|*|x|×|é|\u{a0}|\u{feff}|e|T|%|&|=|null|true|total|pm|\
                      999999999999999999|18446744073709551615|0.000001|1e18|1/3|½|″|(|@|<|m|K";
const NUMBERS: [&str; 6] = ["0", "3", "99", "1e9", "1e17", "0.000001"];
const USUAL_ROUNDS: u64 = 1500;
const LONGEST_CUT: usize = 7;

/// One random cut, repeat, insertion or replaced number.
fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let start = rng.usize(..=bytes.len());
    let stretch = start..bytes.len().min(start + rng.usize(..=LONGEST_CUT));
    let next_digit = start + bytes[start..].iter().take_while(|byte| !byte.is_ascii_digit()).count();
    let digit = next_digit..bytes.len().min(next_digit + 1);
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let piece = pieces[rng.usize(..pieces.len())];
    let (place, replacement) = match rng.u8(..8) {
        0 => (stretch, Vec::new()),
        1 => (start..start, bytes[stretch].to_vec()),
        2 => (start..start, vec![rng.u8(..)]),
        3 => (start..start, piece.into()),
        4 | 5 => (digit, piece.into()),
        _ => (digit, NUMBERS[rng.usize(..NUMBERS.len())].into()),
    };
    bytes.splice(place, replacement);
}

/// Runs `read` on the samples, each time with a few mutations.
fn fuzz(samples: &[&[u8]], read: impl Fn(&[u8]) + std::panic::RefUnwindSafe) {
    let rounds = std::env::var("FUZZ_ROUNDS").ok().and_then(|rounds| rounds.parse().ok()).unwrap_or(USUAL_ROUNDS);
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = samples[rng.usize(..samples.len())].to_vec();
        for _ in 0..rng.usize(1..4) {
            mutate(&mut bytes, &mut rng);
        }
        let outcome = std::panic::catch_unwind(|| read(&bytes));
        assert!(outcome.is_ok(), "seed {seed}: {:?}", String::from_utf8_lossy(&bytes));
    }
}

fn solve_quickly(request: Request) {
    if let Err(error) = evenkeel_solver::solve(&Request { time_limit_ms: 5, ..request }) {
        assert!(!error.to_string().contains("bug"), "{error}");
    }
}

#[test]
fn requests() {
    let samples = [
        r#"{"problem":"partition","weights":[1,2.5,3,10,4],"k":2,"algorithm":"rbksp","objective":"mae","probe_limit":3}"#,
        r#"{"problem":"partition","weights":[9,2,3,10,4,4,8],"k":3,"equal_counts":true,"objective":"makespan"}"#,
        r#"{"problem":"partition","weights":[9,2,3,10,4,4,8],"k":3,"algorithm":"hybrid"}"#,
        r#"{"problem":"pack","weights":[6,5,4,4,3,3],"boxes":[{"capacity":10,"count":1,"cost":3},{"capacity":7}],
            "objective":"cost","max_items":3}"#,
        r#"{"problem":"pack","weights":[4,4,4,4,4,5,3],"capacity":10}"#,
        r#"{"problem":"pack","weights":[6,5,4,4,4],"capacity":10,"algorithm":"hung-brown","bound":"lagrangean"}"#,
        r#"{"problem":"fractional","weights":[8,7,6,5,4],"capacity":"31/3","max_splits":2}"#,
        r#"{"problem":"fractional","weights":[17,6,3,2],"capacity":10,"stages":2,"bins":3}"#,
        r#"{"problem":"fractional","weights":[17,6,3],"capacity":9,"objective":"stages","bins":3}"#,
        r#"{"problem":"carousel","carousels":[5,6],"window_minutes":60,"dwell_minutes":30,
            "flights":[{"flight":"EK1","arrival":"2026-01-09T06:10","bags":480},
            {"flight":"CX2","arrival":"2026-01-09T06:50","bags":400,"pinned":5}],
            "rules":[{"kind":"apart","flights":{"min_bags":350},"from":{}},
            {"kind":"closed","carousels":[6],"start":"2026-01-09T06:00","end":"2026-01-09T07:00"}]}"#,
    ];
    fuzz(&samples.map(str::as_bytes), |bytes| {
        if let Ok(request) = Request::from_json(&String::from_utf8_lossy(bytes)) {
            let _ = evenkeel_solver::lp::model(&request);
            solve_quickly(request);
        }
    });
}

/// Whatever a preview accepts, the page must read back as the same list.
fn read_list(bytes: &[u8]) {
    let sources = [Source { name: "list", bytes }];
    let answers = Values::parse("instance=1");
    let Ok((first, _)) = items::from_files(&sources, &answers, None) else { return };
    let mut fields = items::read(&sources, &answers).values;
    let (second, _) = items::from_fields(&fields).unwrap_or_else(|preview| panic!("{:?}", preview.problem));
    let rows = |items: &items::Items| items.rows.iter().map(|row| (row.weight, row.quantity)).collect::<Vec<_>>();
    // A row that was left out may have been the only one in another unit.
    if first.notation().symbol() == second.notation().symbol() {
        assert_eq!(rows(&first), rows(&second));
    }
    if first.count() < 1000 {
        fields.set("goal", "count".into());
        fields.set("boxes.capacity", "8ft*".into());
        if let Ok(task) = Task::new(&fields) {
            solve_quickly(task.request);
        }
    }
}

#[test]
fn lists() {
    let samples: [&[u8]; 13] = [
        b"Title\n\nName;Weight (kg);Qty\nA;1.234,5;2\n\"B;\";7;1\nTotal;1.241,5;3\n",
        b"Shelf 1150 x 2\nAda: 3 kg\n12\n",
        b"1 2,3 4x2\n5\n",
        b"2\n a\n 10 2 1\n4\n5\n b\n 10 1 1\n3\n",
        b"'A 1'\n2\n10\n4 1\n5 2\n",
        b"\xff\xfew\x00\n\x001\x00",
        "4 @ 27½″\n2x4 stud 7' 6 1/2\" (3)\n2 pcs 1.2 m\n棚1200mm×4本".as_bytes(),
        b"Part,Qty,Length,Material\nLeg,4,\"27 1/2\"\"\",Oak\nRim,2 pcs,16',Ash\n",
        b"suite\tduration\na\t18m47s\nb\t1-00:02:05\nc\tPT1H\nd\t850 ms\n",
        b"4.0K\t./a/b\n1.5G\t./a\n1.6G\t.\n",
        b"total 8\n-rw-r--r-- 1 me us 4096 Jan  5 10:00 a b.txt\ndrwxr-xr-x 2 me us 64 2026-01-05 10:00 c\n",
        br#"{"a.py::t[1]": 0.0012847919999998, "b": 4.25e-05, "c": null}"#,
        include_bytes!("../../../tests/fixtures/saved-v1.json"),
    ];
    fuzz(&samples, read_list);
}

#[test]
fn reports() {
    let report = br#"<?xml version="1.0"?><!DOCTYPE a><testsuites><testsuite name="s" file="f">
        <testcase classname="c" name="a &amp; b" time="1,234.5"><failure>&#65;&x;</failure></testcase>
        <testcase name="d" time="0.25"/><testcase name="e"/></testsuite></testsuites>"#;
    fuzz(&[report], read_list);
}

#[test]
fn workbooks() {
    let samples: [&[u8]; 3] = [
        include_bytes!("../../../tests/fixtures/parcels.xlsx"),
        include_bytes!("../../../tests/fixtures/workshop.xls"),
        include_bytes!("../../../tests/fixtures/workshop.ods"),
    ];
    fuzz(&samples, read_list);
}

/// An archive's checksums stop nearly every change to it, so here its XML is changed before it is packed.
#[test]
fn the_xml_in_workbooks() {
    let books: [(&[u8], &str); 2] = [
        (include_bytes!("../../../tests/fixtures/workshop.xlsx"), "xl/worksheets/sheet2.xml"),
        (include_bytes!("../../../tests/fixtures/workshop.ods"), "content.xml"),
    ];
    for (book, path) in books {
        let open = || ZipArchive::new(Cursor::new(book)).unwrap();
        let xml = io::read_to_string(open().by_name(path).unwrap()).unwrap();
        fuzz(&[xml.as_bytes()], |xml| {
            let mut archive = open();
            let mut changed = ZipWriter::new(Cursor::new(Vec::new()));
            let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
            changed.start_file(path, stored).unwrap();
            changed.write_all(xml).unwrap();
            let replaced = archive.index_for_name(path);
            for index in (0..archive.len()).filter(|&index| Some(index) != replaced) {
                changed.raw_copy_file(archive.by_index_raw(index).unwrap()).unwrap();
            }
            let bytes = changed.finish().unwrap().into_inner();
            items::read(&[Source { name: "book", bytes: &bytes }], &Values::default());
        });
    }
}

#[test]
fn schedules() {
    let samples: [&[u8]; 4] = [
        b"carrier,flight,sched,status\nCX,880,1767225600,\nCX,0880,1767225600,\nEK,2,1767229200,Cancelled\n",
        b"date,time,flight,bags,belt\n19/01/2026,6:10 PM,CX 1,\"1,200\",5\n20 Jan 26,0610,EK2,,6\nTotal,,,1200\n",
        b"CX1\t2026-01-19T23:50:00+08:00\nCX2\t2026-01-20T00:10:00+08:00",
        include_bytes!("../../../tests/fixtures/arrivals.xlsx"),
    ];
    fuzz(&samples, |bytes| drop(schedule::read(bytes, &Values::default())));
}

#[test]
fn links() {
    let mut samples = Vec::new();
    for lesson in LESSONS {
        samples.extend(lesson.presets.iter().map(|preset| format!("#/{}?{}", lesson.route, preset.query)));
    }
    let released = include_str!("../../../tests/fixtures/links-v1.tsv").lines();
    samples.extend(released.filter_map(|line| Some(line.split_once('\t')?.0.to_owned())));
    samples.push("#/fractional?weights=8+7+6+5+4&capacity=10&show=theorem-3".into());
    fuzz(&samples.iter().map(String::as_bytes).collect::<Vec<_>>(), |bytes| {
        let link = Link::parse(&String::from_utf8_lossy(bytes)).0;
        if let Some(lesson) = crate::at(link.route.name())
            && let Ok(recording) = lesson.record_light(&link.values)
        {
            let story = lesson.tell(recording, &link.values);
            for step in (0..story.steps()).step_by(story.steps().div_ceil(12)).chain([story.steps() - 1]) {
                let view = View { width: 300.0, height: 200.0, pointer: None };
                let _ = (story.step(step).question(), story.step(step).table());
                let reel = Reel::new(story.clip(step), view);
                for beat in 0..reel.clip.beats.len() {
                    reel.frame_of(beat, 0.5);
                }
            }
        }
    });
}
