//! Schedules as airports and websites publish them.

use super::*;
use crate::read::tests::workbooks;

fn arrivals(file: &str, answers: &str) -> Result<String, String> {
    let preview = read(file.as_bytes(), &Values::parse(answers));
    preview.problem.map_or_else(|| Ok(preview.values.get("flights.arrival").to_owned()), Err)
}

#[test]
fn reads_the_usual_spellings_of_dates_and_times() {
    let spellings = [
        "2026-01-19,18:10",
        "2026/01/19,1810",
        "19/01/2026,6:10 PM",
        "1/19/26,6:10pm",
        "19.01.2026,18.10",
        "19-Jan-26,18h10",
        "\"Monday, January 19, 2026\",18:10:00",
        "20260119,18:10",
        "46041,18:10",
        ",46041.7569444444",
        "2026-01-19 00:00:00,18:10",
        ",2026-01-19T18:10:00+08:00",
        ",19 Jan 2026 18:10",
    ];
    for spelling in spellings {
        let file = format!("Date,Time,Flight\n{spelling},CX 1");
        assert_eq!(arrivals(&file, ""), Ok("2026-01-19T18:10*".into()), "{spelling}");
    }
}

#[test]
fn asks_which_comes_first_in_an_ambiguous_date() {
    let file = "flight;arrival\nCX1;03/04/2026 10:00";
    assert!(arrivals(file, "").unwrap_err().contains("day or the month"));
    assert_eq!(arrivals(file, "dates=month-first"), Ok("2026-03-04T10:00*".into()));
}

#[test]
fn times_without_dates_may_cross_midnight() {
    let file = "CX1\t23:50\nCX2\t00:10";
    assert_eq!(arrivals(file, "first_day=2026-01-09"), Ok("2026-01-09T23:50*2026-01-10T00:10*".into()));
}

#[test]
fn names_the_row_or_the_missing_column() {
    let file = "Arrivals\r\n\r\nflight,time\r\nCX1,10:00\r\nCX2,soon";
    assert!(arrivals(file, "").unwrap_err().starts_with("Row 5, column “time”: “soon”"));
    assert!(arrivals("flight,bags\nCX1,10", "").unwrap_err().contains("No column was found for the arrival time"));
    assert!(arrivals("aircraft,time\nA350,10:00", "").unwrap_err().contains("for the flight number"));
    assert!(arrivals("flight,time\nCX1,10:00", "bags=kilos").unwrap_err().contains("no column “kilos”"));
}

#[test]
fn keeps_other_columns_and_finds_the_belts() {
    let file = "date,scheduled,flight,airline,origin,belt\n2026-01-09,00:05,ZZ 1,ZZZ,AAA,12\n2026-01-09,00:10,YY \
                    2,YYY,BBB,3";
    let values = read(file.as_bytes(), &Values::default()).values;
    let read = ["carousels", "default_bags", "flights.airline", "flights.+origin"].map(|name| values.get(name));
    assert_eq!(read, ["3, 12", "200", "", "AAA*BBB*"]);
}

#[test]
fn the_scheduled_arrival_is_found_among_other_times() {
    let tables = [
        "fetched,flight,when\n2026-03-02 23:59,ZZ 1,2026-03-04 05:20",
        "flight,actual,scheduled\nZZ 1,2026-03-04 05:50,2026-03-04 05:20",
        "flight,arrival delay,sched_dep,sched_arr,date\nZZ 1,105,0210,0520,2026-03-04",
        "flight,updated date,arrival,date,time\nZZ 1,2026-03-09,HKG,2026-03-04,05:20",
        "year,month,day,arr_time,sched_arr_time,carrier,flight\n2026,3,4,550,520,ZZ,1",
        "flight,STA (MM/DD/YYYY)\nZZ 1,03/04/2026 05:20",
        "flight,Date dd/mm/yy,time\nZZ 1,04/03/26,05:20",
        "flight,scheduled\nZZ 1,1772601600",
        "flight,scheduled\nZZ 1,1772601600000",
        "flight,date,time\nZZ 1,2026-03-03,29:20",
        "flight,date,time\nZZ 1,2026-03-03,05:20+1",
    ];
    for table in tables {
        assert_eq!(arrivals(table, ""), Ok("2026-03-04T05:20*".into()), "{table}");
    }
    assert!(arrivals("flight,a,b\nZZ 1,05:20,06:00", "").unwrap_err().contains("which column holds the scheduled"));
}

#[test]
fn offsets_are_brought_to_one_local_time() {
    let file = "flight,sta\nZZ 1,2026-03-04T05:20+08:00\nZZ 2,2026-03-03T22:00Z";
    assert_eq!(arrivals(file, ""), Ok("2026-03-04T05:20*2026-03-04T06:00*".into()));
    assert_eq!(arrivals("flight,sta\nZZ 1,1772601600", "utc_offset=-05:30"), Ok("2026-03-03T23:50*".into()));
}

#[test]
fn cancelled_and_repeated_flights_are_set_aside_and_named() {
    let file = "carrier,flight,time,to,status\nCX,880,10:00,Cancun,\nCX,0880,10:00,Cancun,\nEK,2,11:00,Lyon,Annulé";
    let preview = read(file.as_bytes(), &Values::default());
    assert_eq!(preview.values.get("flights.flight"), "CX 880*");
    let notes = preview.notes.concat();
    assert!(notes.contains("1 cancelled flight was set aside") && notes.contains("left out: CX 0880"), "{notes}");
    assert_eq!(arrivals(file, "cancelled=keep&repeats=keep").unwrap().matches('*').count(), 3);
    assert!(arrivals("flight,time,bags\nCX880,10:00,5\nCX0880,10:00,7", "").unwrap_err().contains("different bags"));
}

#[test]
fn a_workbook_may_hold_dates_without_times_and_times_past_midnight() {
    for book in &workbooks("workshop") {
        let preview = read(book, &Values::parse("sheet=Flights"));
        assert_eq!(preview.values.get("flights.arrival"), "2026-01-09T23:50*2026-01-10T00:10*");
        let without_times = read(book, &Values::parse("sheet=Flights&time=Arrival"));
        assert!(without_times.problem.unwrap().contains("is not a time"));
    }
}
