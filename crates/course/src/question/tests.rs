//! Each kind of question, given right, wrong and unreadable replies.

use super::*;

fn typed(text: &str) -> Reply {
    Reply::Typed(text.into())
}

#[test]
fn a_number_is_right_in_any_exact_form_or_correctly_rounded() {
    let mistakes = vec![(Fraction::new(2, 11), "That is 1 − λ.".into())];
    let question = Question::number("λ?".into(), Fraction::new(9, 11), "No.", mistakes);
    for text in ["9/11", " 18 / 22 ", "0.82", "0.818"] {
        assert_eq!(question.judge(&typed(text)), Ok(None), "{text}");
    }
    for text in ["0.8", "0.81", "-9/11", "1"] {
        assert_eq!(question.judge(&typed(text)), Ok(Some("No.".into())), "{text}");
    }
    assert_eq!(question.fault(&typed("0.18")).unwrap(), "That is 1 − λ.");
    for text in ["", "abc", "1/0", "1 1/2", "0,82", "1e999"] {
        assert!(question.judge(&typed(text)).is_err(), "{text}");
    }
}

#[test]
fn a_judge_sees_only_picks_that_could_be_made() {
    let choices = ["a", "b", "c"].map(Choice::new).to_vec();
    let question = Question::in_order("?".into(), choices, vec![2, 0], |picks| (picks[0] != 2).then(|| "No.".into()));
    for picks in [vec![], vec![2], vec![2, 2], vec![2, 3], vec![2, 0, 1]] {
        assert!(question.judge(&Reply::Picked(picks)).is_err());
    }
    assert!(question.judge(&typed("2")).is_err());
    assert_eq!(question.feedback(&Reply::Picked(vec![2, 1])).words, "Right. It is a tie, and we go on with c, then a.");
}

#[test]
fn several_must_be_picked_exactly() {
    let answers = [("a", true), ("b", false), ("c", true)].map(|(label, is_right)| Answer::new(label, is_right, label));
    let question = Question::several("?".into(), answers);
    assert_eq!(question.feedback(&Reply::Picked(vec![2, 0])).words, "Right.");
    assert_eq!(question.fault(&Reply::Picked(vec![0])).unwrap(), "c");
    assert_eq!(question.fault(&Reply::Picked(vec![0, 1, 2])).unwrap(), "b");
}

#[test]
fn a_referee_sees_only_lists_within_the_entry() {
    let referee = |numbers: &[u64]| Trial {
        won: numbers[0] > numbers[1],
        words: "Lost.".into(),
        drawing: Rc::new(|_| Picture::default()),
    };
    let question = Question::beat_it("?".into(), Entry { counts: 2..=3, numbers: 1..=9 }, vec![2, 1], referee);
    assert_eq!(question.judge(&question.model), Ok(None));
    assert_eq!(question.judge(&typed("1, 2")), Ok(Some("Lost.".into())));
    for text in ["", "1", "1 2 3 4", "0 1", "1 10", "1 x"] {
        assert!(question.judge(&typed(text)).is_err(), "{text}");
    }
}
