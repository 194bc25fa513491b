//! A chapter's page. It fetches the Markdown, wakes each figure as it nears the window, and keeps the reader's place.

mod article;
mod figure;
mod frame;
mod scrolling;

use article::Article;
use evenkeel_course::{CONTENTS, Lesson, chapter::Chapter, lazy::NotFetched, progress::Place};
use evenkeel_import::values::Values;
use figure::Attention;
use gloo::events::EventListener;
use yew::prelude::*;

use super::LessonProps;
use crate::{bookmark, build_files::fetch_text, dom::on_window, viewport::near_window};

pub enum Message {
    Fetched(Result<Chapter, String>),
    Scrolled,
    Print,
    /// Changes some of a figure's fields.
    Edit {
        figure: usize,
        changes: Values,
    },
}

/// What has become of one figure since the chapter was opened.
pub struct FigureState {
    values: Values,
    attention: Attention,
}

pub struct ChapterPage {
    /// `None` until it has been fetched.
    chapter: Option<Result<Chapter, String>>,
    figures: Vec<FigureState>,
    /// The section that is being read.
    section: Option<usize>,
    is_new: bool,
    _listeners: [EventListener; 3],
}

async fn fetch(lesson: &Lesson) -> Result<Chapter, String> {
    // scripts/lib/stamp.sh says why the Markdown is published as `.txt`.
    let file = format!("chapters/{}.txt", lesson.route);
    let markdown = fetch_text(&file).await.map_err(|_| NotFetched::WORDS)?;
    // A figure may come from another lesson.
    for entry in CONTENTS.iter().filter(|entry| markdown.contains(&format!("](#/{}?", entry.route))) {
        entry.fetch().await.map_err(|_| NotFetched::WORDS)?;
    }
    Chapter::parse(&markdown).map_err(|why| format!("There is a mistake in {}.md: {why}.", lesson.route))
}

impl ChapterPage {
    /// Whether anything changed.
    fn follow_reader(&mut self, lesson: &Lesson) -> bool {
        let Some(Ok(chapter)) = &self.chapter else { return false };
        let mut has_changed = false;
        for index in near_window("article figure") {
            if let Some(figure) = self.figures.get_mut(index).filter(|figure| figure.attention == Attention::Far) {
                figure.attention = Attention::Near;
                has_changed = true;
            }
        }
        let section = scrolling::current_section();
        if section != self.section {
            self.section = section;
            remember(lesson, chapter, section);
            has_changed = true;
        }
        has_changed
    }
}

fn remember(lesson: &Lesson, chapter: &Chapter, section: Option<usize>) {
    /// The exercise and the sources.
    const CLOSING_SECTIONS: usize = 2;
    let headings = chapter.sections();
    bookmark::update(|progress| {
        let heading = section.and_then(|section| headings.get(section).cloned());
        progress.stopped_at = Some(Place { chapter: lesson.route.into(), section: heading });
        if section.is_some_and(|section| section + CLOSING_SECTIONS >= headings.len()) {
            progress.finished.insert(lesson.route.into());
        }
    });
}

impl Component for ChapterPage {
    type Message = Message;
    type Properties = LessonProps;

    fn create(context: &Context<Self>) -> Self {
        let lesson = context.props().lesson;
        context.link().send_future(async move { Message::Fetched(fetch(lesson).await) });
        let _listeners = [
            on_window("scroll", context.link().callback(|_| Message::Scrolled)),
            on_window("resize", context.link().callback(|_| Message::Scrolled)),
            on_window("beforeprint", context.link().callback(|_| Message::Print)),
        ];
        Self { chapter: None, figures: Vec::new(), section: None, is_new: false, _listeners }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Fetched(chapter) => {
                if let Ok(chapter) = &chapter {
                    let inputs = chapter.figures.iter().map(|figure| figure.link.values.clone());
                    self.figures = inputs.map(|values| FigureState { values, attention: Attention::Far }).collect();
                    self.is_new = true;
                    remember(context.props().lesson, chapter, None);
                }
                self.chapter = Some(chapter);
            }
            Message::Scrolled => return self.follow_reader(context.props().lesson),
            Message::Print => {
                for figure in &mut self.figures {
                    figure.attention = Attention::Printing;
                }
                scrolling::unfold_all();
            }
            Message::Edit { figure, changes } => {
                let figure = &mut self.figures[figure];
                figure.values.set_all(&changes);
                figure.attention = Attention::Near;
            }
        }
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if std::mem::take(&mut self.is_new) {
            scrolling::go_to_section(context.props().link.values.get("at"));
            context.link().send_message(Message::Scrolled);
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let lesson = context.props().lesson;
        match &self.chapter {
            None => html! { <p class="hint loading" aria-busy="true">{ "Loading the chapter…" }</p> },
            Some(Err(problem)) => html! { <p class="notice" role="alert">{ problem }</p> },
            Some(Ok(chapter)) => {
                let article = Article { chapter, figures: &self.figures, scope: context.link() };
                frame::view(lesson, chapter, self.section, article.nodes(&chapter.body))
            }
        }
    }
}
